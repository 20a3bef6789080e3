package org.holor.io.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsTest {
  @Test
  void everyDoubleReadsBackInTheJdk() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream edges =
        IntStream.rangeClosed(-1074, 1023)
            .mapToObj(k -> DoubleStream.of(Math.scalb(1.0, k), Double.parseDouble("1e" + k % 308)))
            .flatMapToDouble(Function.identity())
            .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, -Math.nextUp(x)));
    DoubleStream any = random.longs(200_000).mapToDouble(Double::longBitsToDouble);
    DoubleStream everyday = random.doubles(200_000, -12, 20).map(Math::exp);
    assertThat(
            Stream.of(edges, any, everyday)
                .flatMapToDouble(Function.identity())
                .filter(x -> Double.compare(Double.parseDouble(spelled(x)), x) != 0))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0.0", "-0.0", "0.1", "1.0", "-30.0", "0.00125", "1234567.5", "1.0E7", "-2.5E-9"})
  void aShortNumberStaysShort(String text) {
    assertThat(spelled(Double.parseDouble(text))).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9, 10, -1, Integer.MAX_VALUE, Integer.MIN_VALUE})
  void aWholeNumberIsSpelledAsInTheJdk(int value) {
    byte[] out = new byte[32];
    assertThat(new String(out, 0, Digits.whole(value, out, 0), StandardCharsets.US_ASCII))
        .isEqualTo(Integer.toString(value));
  }

  private static String spelled(double value) {
    byte[] out = new byte[32];
    return new String(out, 0, Digits.real(value, out, 0), StandardCharsets.US_ASCII);
  }
}
