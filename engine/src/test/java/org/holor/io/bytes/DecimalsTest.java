package org.holor.io.bytes;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  private static double parse(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return Decimals.parse(bytes, 0, bytes.length, '.');
  }

  @Test
  void anyNumberParsesToTheBitsThatTheJdkGives() {
    Random random = new Random(5);
    for (int i = 0; i < 200_000; i++) {
      double value =
          i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextGaussian();
      if (Double.isFinite(value)) {
        BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
        String text =
            i % 3 == 0
                ? Double.toString(value)
                : tie.round(new java.math.MathContext(1 + random.nextInt(25))).toString();
        assertThat(parse(text)).as(text).isEqualTo(Double.parseDouble(text));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.0D+00, 1",
    "-2.5d-1, -0.25",
    "+.5, 0.5",
    "5., 5",
    "0.1-100, 1e-101",
    "9007199254740993, 9007199254740992",
    "1e-999, 0",
    "000012, 12"
  })
  void fortranAndOtherSpellingsAreNumbers(String text, double value) {
    assertThat(parse(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "-", ".", "1e", "1e+", "1-2", "1.5.2", "0x10", "1f", "1d", "1,5", "nan", "--1"
      })
  void otherWordsAreNot(String text) {
    assertThat(parse(text)).isNaN();
  }
}
