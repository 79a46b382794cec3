package spindle.flatsat.internal.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.toml.Numbers;
import spindle.app.internal.toml.Section;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.telemetry.internal.Sample;

/** Expects a channel of telemetry, or a true value, to be within a range or equal to something. */
final class ValueExpectation implements Check {
    private enum When {
        ALWAYS,
        EVER,
        LAST,
        RMS
    }

    private final boolean onTruth;
    private final String name;
    private final int column;
    private final Optional<String> equal;
    private final double min;
    private final double max;
    private final When when;
    private final Window window;
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private double squares;
    private long samples;
    private long fitting;
    private boolean lastFits;
    private String firstMisfit = "";
    private @Nullable Object last;

    ValueExpectation(Section expect, boolean onTruth, List<String> known) {
        String key = onTruth ? "truth" : "channel";
        this.onTruth = onTruth;
        name = Expectations.name(expect, key, known);
        column = known.indexOf(name);
        equal = expect.has("equals") ? Optional.of(expect.word("equals")) : Optional.empty();
        min = expect.number("min", -1e18, 1e18, Double.NEGATIVE_INFINITY);
        max = expect.number("max", Math.max(min, -1e18), 1e18, Double.POSITIVE_INFINITY);
        when = expect.choice("when", When.ALWAYS);
        window = Window.read(expect);
        if (equal.isPresent() == (expect.has("min") || expect.has("max"))) {
            expect.fault(key, "needs either equals, or one or both of min and max");
        }
    }

    @Override
    public void telemetry(double t, Sample sample) {
        if (!onTruth) {
            see(t, sample.values().get(column));
        }
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        if (onTruth) {
            see(t, values.get(column));
        }
    }

    @Override
    public Verdict verdict() {
        String range = equal.map(text -> "is " + text)
                .orElseGet(() -> (Double.isFinite(min) ? "at least " + Numbers.plain(min) : "")
                        + (Double.isFinite(min + max) ? " and " : "")
                        + (Double.isFinite(max) ? "at most " + Numbers.plain(max) : ""));
        String what = (onTruth ? "true " : "") + name + " " + range + ", "
                + when.name().toLowerCase(Locale.ROOT) + window;
        if (samples == 0) {
            return new Verdict(what, false, "no sample in that time");
        }
        String span = seen.getCount() == 0 ? "last " + last : brief(seen.getMin()) + " to " + brief(seen.getMax());
        double rms = Math.sqrt(squares / (double) seen.getCount());
        return switch (when) {
            case ALWAYS -> new Verdict(what, fitting == samples, span + firstMisfit);
            case EVER -> new Verdict(what, fitting > 0, span);
            case LAST -> new Verdict(what, lastFits, last instanceof Double real ? brief(real) : String.valueOf(last));
            case RMS -> new Verdict(what, fits(rms), brief(rms));
        };
    }

    private void see(double t, @Nullable Object value) {
        if (!window.holds(t)) {
            return;
        }
        samples++;
        last = value;
        lastFits = fits(value);
        if (lastFits) {
            fitting++;
        } else if (firstMisfit.isEmpty()) {
            firstMisfit = "; " + value + " at " + Numbers.plain(t) + " s";
        }
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            seen.accept(number.doubleValue());
            squares += number.doubleValue() * number.doubleValue();
        }
    }

    private boolean fits(@Nullable Object value) {
        return equal.isPresent()
                ? Expectations.same(equal.get(), value)
                : value instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max;
    }

    private static String brief(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
                : "invalid";
    }
}
