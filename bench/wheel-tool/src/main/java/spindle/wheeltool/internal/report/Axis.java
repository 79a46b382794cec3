package spindle.wheeltool.internal.report;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A linear scale from values to pixels, with ticks at round numbers. */
record Axis(double min, double max, double fromPixel, double toPixel) {
    static Axis over(DoubleStream values, double margin, double fromPixel, double toPixel) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double pad = high - low > 1e-9 * Math.max(1, Math.abs(high))
                ? (high - low) * margin
                : Math.max(1, Math.abs(high) / 100);
        return new Axis(low - pad, high + pad, fromPixel, toPixel);
    }

    double pixel(double value) {
        return fromPixel + (value - min) / (max - min) * (toPixel - fromPixel);
    }

    List<BigDecimal> ticks(int about) {
        double rough = (max - min) / about;
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1)
                .scaleByPowerOfTen(exponent);
        return LongStream.rangeClosed(
                        (long) Math.ceil(min / step.doubleValue()), (long) Math.floor(max / step.doubleValue()))
                .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)).stripTrailingZeros())
                .toList();
    }
}
