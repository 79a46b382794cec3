package spindle.flatsat.internal.scenario;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.Sample;

/** Expects a channel of telemetry, or a true value, to be within a range or equal to something. */
final class ValueExpectation implements Check {
    /** A channel, or a column of the truth. */
    record Subject(boolean truth, String name) {}

    private enum When {
        ALWAYS,
        EVER,
        LAST,
        RMS,
        RMS_RATIO,
        MOSTLY,
        SETTLES
    }

    private final boolean onTruth;
    private final String name;
    private final int column;
    private final Optional<String> equal;
    private final double min;
    private final double max;
    private final When when;
    private final Window window;
    private final Where where;
    private final double withinSeconds;
    private final double share;
    private final String baseName;
    private final int baseColumn;
    private double base = Double.NaN;
    private double baseSquares;
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    private double squares;
    private long samples;
    private long fitting;
    private boolean lastFits;
    private double firstFit = Double.NaN;
    private double fitsSince = Double.NaN;
    private String firstMisfit = "";
    private @Nullable Object last;

    ValueExpectation(Section expect, boolean onTruth, List<String> channels, List<String> truth) {
        List<String> known = onTruth ? truth : channels;
        String key = onTruth ? "truth" : "channel";
        this.onTruth = onTruth;
        name = Expectations.name(expect, key, known);
        column = known.indexOf(name);
        equal = expect.has("equals") ? Optional.of(expect.word("equals")) : Optional.empty();
        min = expect.number("min", -1e18, 1e18, Double.NEGATIVE_INFINITY);
        max = expect.number("max", Math.max(min, -1e18), 1e18, Double.POSITIVE_INFINITY);
        when = expect.choice("when", When.ALWAYS);
        window = Window.read(expect);
        where = new Where(expect, truth);
        withinSeconds = when == When.SETTLES ? expect.number("within_s", 0, Simulation.LONGEST_SECONDS) : Double.NaN;
        share = when == When.MOSTLY ? expect.number("share", 0, 1) : Double.NaN;
        baseName = when == When.RMS_RATIO ? Expectations.name(expect, "to", truth) : "";
        baseColumn = truth.indexOf(baseName);
        if (equal.isPresent() == (expect.has("min") || expect.has("max"))) {
            expect.fault(key, "needs either equals, or one or both of min and max");
        }
    }

    /** Returns what is checked, if it is checked against numbers. */
    Optional<Subject> numeric() {
        return equal.filter(word -> Numbers.real(word).isEmpty()).isPresent()
                ? Optional.empty()
                : Optional.of(new Subject(onTruth, name));
    }

    @Override
    public void telemetry(double t, Sample sample) {
        if (!onTruth) {
            see(t, sample.values().get(column));
        }
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        where.truth(values);
        base = baseColumn >= 0 && values.get(baseColumn) instanceof Double real ? real : Double.NaN;
        if (onTruth) {
            see(t, values.get(column));
        }
    }

    @Override
    public Verdict verdict() {
        String range = equal.map(text -> "is " + text).orElseGet(() -> Where.words(min, max));
        String what = (onTruth ? "true " : "") + name + " " + range + ", "
                + when.name().toLowerCase(Locale.ROOT)
                + (when == When.MOSTLY ? ", in " + Numbers.plain(share) + " of the samples" : "")
                + (when == When.RMS_RATIO ? " to " + baseName : "")
                + (when == When.SETTLES ? " within " + Numbers.plain(withinSeconds) + " s" : "") + window + where;
        if (samples == 0) {
            return new Verdict(what, false, "no sample in that time");
        }
        String span = seen.getCount() == 0 ? "last " + last : brief(seen.getMin()) + " to " + brief(seen.getMax());
        double rms = Math.sqrt(squares / (double) seen.getCount());
        double settled = fitsSince - window.from();
        return switch (when) {
            case ALWAYS ->
                new Verdict(
                        what,
                        fitting == samples,
                        span + firstMisfit,
                        Double.isFinite(max) ? seen.getMax() : seen.getMin());
            case EVER ->
                new Verdict(
                        what,
                        fitting > 0,
                        span + (fitting > 0 ? "; first at " + Numbers.plain(firstFit) + " s" : ""),
                        firstFit);
            case LAST ->
                last instanceof Double real
                        ? new Verdict(what, lastFits, brief(real), real)
                        : new Verdict(what, lastFits, String.valueOf(last));
            case RMS -> new Verdict(what, fits(rms), brief(rms), rms);
            case RMS_RATIO -> {
                double ratio = Math.sqrt(squares / baseSquares);
                yield new Verdict(what, fits(ratio), brief(ratio), ratio);
            }
            case MOSTLY -> {
                double fitted = (double) fitting / (double) samples;
                yield new Verdict(what, fitted >= share, "in " + brief(fitted) + "; " + span, fitted);
            }
            case SETTLES ->
                new Verdict(
                        what,
                        settled <= withinSeconds,
                        lastFits ? "in " + brief(settled) + " s" : "never; " + span,
                        settled);
        };
    }

    private void see(double t, @Nullable Object value) {
        if (!window.holds(t) || !where.holds()) {
            return;
        }
        samples++;
        last = value;
        lastFits = fits(value);
        fitsSince = !lastFits ? Double.NaN : Double.isNaN(fitsSince) ? t : fitsSince;
        if (lastFits) {
            firstFit = fitting++ == 0 ? t : firstFit;
        } else if (firstMisfit.isEmpty()) {
            firstMisfit = "; " + value + " at " + Numbers.plain(t) + " s";
        }
        if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
            seen.accept(number.doubleValue());
            squares += number.doubleValue() * number.doubleValue();
            baseSquares += base * base;
        }
    }

    private boolean fits(@Nullable Object value) {
        return equal.isPresent()
                ? Expectations.same(equal.get(), value)
                : value instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max;
    }

    static String brief(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
                : "invalid";
    }
}
