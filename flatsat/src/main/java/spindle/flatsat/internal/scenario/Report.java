package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.toml.Numbers;
import spindle.flatsat.internal.report.Page;
import spindle.flatsat.internal.report.Series;
import spindle.modes.internal.PayloadTable;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;

/** Gathers what {@code report.html} shows. */
final class Report implements Observer {
    private record Plot(String title, List<Integer> columns, List<Series> curves) {}

    private static final int MOST_EVENTS = 500;
    private static final int MOST_SPANS = 5000;

    private final List<Plot> plots = new ArrayList<>();
    private final List<Page.Span> modes = new ArrayList<>();
    private final List<List<String>> events = new ArrayList<>();
    private String mode = PayloadTable.IDLE;
    private double modeSince;
    private long eventCount;

    Report(List<String> truth) {
        plot(truth, "Body rate, deg/s", "rate_deg_s\\.([xyz])");
        plot(truth, "Pointing error, deg", "(pointing)_error_deg");
        plot(truth, "Wheel speed, rad/s", "wheel\\.(.*)\\.speed");
        plot(truth, "Coil drive", "coil\\.([xyz])");
        plot(truth, "Battery, V", "battery_v()");
    }

    @Override
    public void event(double t, Event event) {
        if (event.name().equals("payload.mode")) {
            changeMode(t, String.valueOf(event.data().get("to")));
        } else if (event.name().equals("obc.start")) {
            changeMode(t, PayloadTable.IDLE);
        }
        if (++eventCount <= MOST_EVENTS) {
            events.add(List.of(Numbers.plain(t), event.severity().name(), event.name(), Json.text(event.data())));
        }
    }

    @Override
    public void truth(double t, List<@Nullable Object> values) {
        for (Plot plot : plots) {
            for (int i = 0; i < plot.curves().size(); i++) {
                if (values.get(plot.columns().get(i)) instanceof Double value) {
                    plot.curves().get(i).add(t, value);
                }
            }
        }
    }

    void write(Path file, String name, Summary summary) throws IOException {
        changeMode(summary.simulatedSeconds(), mode);
        Page page = new Page(name + (summary.passed() ? ": passed" : ": FAILED"))
                .paragraph(Numbers.plain(summary.simulatedSeconds()) + " s with seed " + summary.seed()
                        + ". The plots show true values, not telemetry.")
                .strip("Payload mode", modes, summary.simulatedSeconds());
        plots.forEach(plot -> page.plot(plot.title(), "s", plot.curves()));
        List<List<String>> checks = summary.verdicts().stream()
                .map(verdict -> List.of(verdict.passed() ? "passed" : "FAILED", verdict.what(), verdict.seen()))
                .toList();
        String title =
                eventCount > MOST_EVENTS ? "The first " + MOST_EVENTS + " of " + eventCount + " events" : "Events";
        page.table("Checks", List.of("result", "what", "seen"), checks)
                .table(title, List.of("t, s", "severity", "name", "data"), events)
                .write(file);
    }

    private void changeMode(double t, String next) {
        if (modes.size() < MOST_SPANS) {
            modes.add(new Page.Span(modeSince, t, mode));
        }
        mode = next;
        modeSince = t;
    }

    /** Plots each true value whose name fits a pattern, labelled by its group. */
    private void plot(List<String> names, String title, String pattern) {
        Plot plot = new Plot(title, new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < names.size(); i++) {
            Matcher name = Pattern.compile(pattern).matcher(names.get(i));
            if (name.matches()) {
                plot.columns().add(i);
                plot.curves().add(new Series(name.group(1)));
            }
        }
        plots.add(plot);
    }
}
