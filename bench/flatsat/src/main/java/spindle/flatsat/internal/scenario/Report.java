package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Demand;
import spindle.modes.internal.PayloadTable;
import spindle.settings.internal.Numbers;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.Sample;
import spindle.wheeltool.internal.report.Page;
import spindle.wheeltool.internal.report.Series;

/** Gathers what {@code report.html} shows. What an external plant keeps to itself is drawn from telemetry. */
final class Report implements Observer {
    private record Plot(
            String title, boolean truth, DoubleUnaryOperator shown, List<Integer> columns, List<Series> curves) {}

    /** The spans of one kind of mode, which an event announces, or of light and shadow. */
    private static final class Strip {
        private final String event;
        private final String first;
        private final List<Page.Span> spans = new ArrayList<>();
        private String mode;
        private double since;

        Strip(String event, String first) {
            this.event = event;
            this.first = first;
            mode = first;
        }

        void hear(double t, Event heard) {
            if (heard.name().equals(event)) {
                change(t, String.valueOf(heard.data().get("to")));
            } else if (heard.name().equals("obc.start")) {
                change(t, first);
            }
        }

        List<Page.Span> until(double end) {
            change(end, mode);
            return spans;
        }

        private void change(double t, String next) {
            if (spans.size() < MOST_SPANS && t > since) {
                spans.add(new Page.Span(since, t, mode));
            }
            mode = next;
            since = t;
        }
    }

    private static final int MOST_EVENTS = 500;
    private static final int MOST_SPANS = 5000;
    private static final int MOST_MARKS = 200;
    private static final String SUNLIGHT = "sunlight";
    private static final String ECLIPSE = "eclipse";

    private final List<Plot> plots = new ArrayList<>();
    private final Strip payload = new Strip("payload.mode", PayloadTable.IDLE);
    private final Strip adcs = new Strip("adcs.mode", Demand.Mode.HOLD.name());
    private final List<List<String>> events = new ArrayList<>();
    private final Strip light = new Strip("", SUNLIGHT);
    private final List<Page.Mark> faults = new ArrayList<>();
    private final List<Page.Mark> modes = new ArrayList<>();
    private final int trueEclipse;
    private final int reportedEclipse;
    private long eventCount;

    Report(List<String> truth, List<String> channels, List<ValueExpectation.Subject> checked) {
        boolean own = truth.contains("pointing_error_deg");
        DoubleUnaryOperator plain = DoubleUnaryOperator.identity();
        trueEclipse = truth.indexOf("eclipse");
        reportedEclipse = own ? -1 : channels.indexOf("orbit.eclipse");
        if (own) {
            plot(true, truth, "Body rate, deg/s", "rate_deg_s\\.([xyz])", plain);
        } else {
            plot(false, channels, "Body rate as measured, deg/s", "gyro\\.([xyz])", Math::toDegrees);
        }
        String title = own ? "Pointing error" : "Pointing error as estimated";
        String error = own ? "pointing_error_deg()" : "adcs\\.error_deg()";
        plot(own, own ? truth : channels, title + ", deg", error, plain);
        plot(own, own ? truth : channels, title + " up to 1 deg", error, degrees -> Math.min(1, degrees));
        if (own) {
            String both = "(knowledge|reported)_error_deg";
            plot(true, truth, "Error of the estimate, true and reported, deg", both, plain);
            plot(true, truth, "The same, as a power of ten", both, Math::log10);
        } else {
            plot(false, channels, "Error of the estimate as reported, deg", "adcs\\.uncertainty_deg()", plain);
        }
        plot(true, truth, "Wheel speed, rad/s", "wheel\\.(.*)\\.speed", plain);
        plot(true, truth, "Coil drive", "coil\\.([xyz])", plain);
        plot(true, truth, "Battery, V", "battery_v()", plain);
        for (ValueExpectation.Subject subject : checked) {
            List<String> names = subject.truth() ? truth : channels;
            int column = names.indexOf(subject.name());
            if (plots.stream()
                    .noneMatch(plot ->
                            plot.truth() == subject.truth() && plot.columns().contains(column))) {
                plot(
                        subject.truth(),
                        names,
                        subject.name() + (subject.truth() ? "" : " as reported"),
                        Pattern.quote(subject.name()) + "()",
                        plain);
            }
        }
    }

    @Override
    public void event(double t, Event event) {
        payload.hear(t, event);
        adcs.hear(t, event);
        if (event.name().equals("bench.fault") && faults.size() < MOST_MARKS) {
            faults.add(new Page.Mark(t, "fault: " + event.data().get("fault"), true));
        } else if (event.name().matches("(payload|spacecraft|adcs)\\.mode") && modes.size() < MOST_MARKS) {
            modes.add(new Page.Mark(t, event.name() + ": " + event.data().get("to"), false));
        }
        if (++eventCount <= MOST_EVENTS) {
            events.add(List.of(Numbers.plain(t), event.severity().name(), event.name(), Json.text(event.data())));
        }
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        add(true, t, values);
        see(t, trueEclipse, values);
    }

    @Override
    public void telemetry(double t, Sample sample) {
        add(false, t, sample.values());
        see(t, reportedEclipse, sample.values());
    }

    void write(Path file, String name, Summary summary) throws IOException {
        double end = summary.simulatedSeconds();
        Page page = new Page(name + (summary.passed() ? ": passed" : ": FAILED"))
                .paragraph(
                        Numbers.plain(end) + " s with seed " + summary.seed()
                                + ". A plot shows true values unless its title says otherwise."
                                + " Grey bands are eclipses, red lines are faults, and dashed lines are changes of mode; point at one for its name.")
                .marking(
                        light.until(end).stream()
                                .filter(span -> span.name().equals(ECLIPSE))
                                .toList(),
                        Stream.concat(modes.stream(), faults.stream()).toList())
                .strip("Payload mode", payload.until(end), end)
                .strip("ADCS mode", adcs.until(end), end);
        plots.forEach(plot -> page.plot(plot.title(), "s", plot.curves(), end));
        List<List<String>> checks = summary.verdicts().stream()
                .map(verdict -> List.of(verdict.passed() ? "passed" : "FAILED", verdict.what(), verdict.seen()))
                .toList();
        String title =
                eventCount > MOST_EVENTS ? "The first " + MOST_EVENTS + " of " + eventCount + " events" : "Events";
        page.table("Checks", List.of("result", "what", "seen"), checks)
                .table(
                        "Exemptions",
                        List.of("rule", "exemption", "share of the run"),
                        summary.exemptions().rows())
                .table(title, List.of("t, s", "severity", "name", "data"), events)
                .write(file);
    }

    private void see(double t, int eclipse, List<@Nullable Object> values) {
        String now = eclipse >= 0 && values.get(eclipse) instanceof Double shadow && shadow > 0 ? ECLIPSE : SUNLIGHT;
        if (eclipse >= 0 && !now.equals(light.mode)) {
            light.change(t, now);
        }
    }

    private void add(boolean truth, double t, List<@Nullable Object> values) {
        for (Plot plot : plots) {
            for (int i = 0; plot.truth() == truth && i < plot.curves().size(); i++) {
                if (values.get(plot.columns().get(i)) instanceof Number value) {
                    plot.curves().get(i).add(t, plot.shown().applyAsDouble(value.doubleValue()));
                }
            }
        }
    }

    /** Plots each value whose name fits a pattern, labelled by its group. */
    private void plot(boolean truth, List<String> names, String title, String pattern, DoubleUnaryOperator shown) {
        Plot plot = new Plot(title, truth, shown, new ArrayList<>(), new ArrayList<>());
        Pattern wanted = Pattern.compile(pattern);
        for (int i = 0; i < names.size(); i++) {
            Matcher name = wanted.matcher(names.get(i));
            if (name.matches()) {
                plot.columns().add(i);
                plot.curves().add(new Series(name.group(1)));
            }
        }
        plots.add(plot);
    }
}
