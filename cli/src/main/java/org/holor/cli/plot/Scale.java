package org.holor.cli.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The range of an axis or a colour bar.
 *
 * @param min its lower end
 * @param max its upper end, which is greater
 */
record Scale(double min, double max) {
  /** The scale that holds these values, but for NaN. Those of a constant lie at its middle. */
  static Scale of(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Scale(0, 1);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    double room =
        size < Double.MIN_NORMAL ? 1 : range.getMax() - range.getMin() < 1e-10 * size ? size : 0;
    return new Scale(range.getMin() - room / 2, range.getMax() + room / 2);
  }

  /** The least scale about zero that holds these values. */
  static Scale centred(DoubleStream values) {
    double size = values.map(Math::abs).max().orElseThrow();
    return of(DoubleStream.of(-size, size));
  }

  /** Where a value lies, from 0 to 1. */
  double fraction(double value) {
    return Math.max(0, Math.min(1, (value - min) / (max - min)));
  }

  /** Two to five round numbers within the range: the multiples of 1, 2 or 5 times a power of 10. */
  List<BigDecimal> ticks() {
    double least = (max - min) / 5;
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    BigDecimal step = BigDecimal.valueOf(leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    return LongStream.rangeClosed(
            BigDecimal.valueOf(min).divide(step, 0, RoundingMode.CEILING).longValue(),
            BigDecimal.valueOf(max).divide(step, 0, RoundingMode.FLOOR).longValue())
        .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros())
        .toList();
  }

  /** A tick's label, with an exponent if the range is very large or very small. */
  String label(BigDecimal tick) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    int exponent = tick.precision() - tick.scale() - 1;
    return tick.signum() == 0 || (size > 2e-3 && size < 1e5)
        ? tick.toPlainString()
        : tick.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
