package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import spindle.wheel.WheelFamily;
import spindle.wheeltool.internal.report.Page;

@Command(name = "rundown", description = "Spins the wheel up, lets it coast to rest, and estimates its friction.")
final class RundownVerb extends SpinVerb {
    private static final List<String> RESULTS =
            List.of("DRY_FRICTION_ESTIMATE", "WET_FRICTION_ESTIMATE", "AERO_FRICTION_ESTIMATE", "RUNDOWN_TIME");

    @Option(
            names = "--timeout",
            paramLabel = "S",
            description = "The most seconds to wait for the wheel to stop; 1800 by default.")
    double timeout = 1800;

    @Override
    void check() {
        requireWithin("--timeout", timeout, 1, 86_400);
    }

    @Override
    Optional<String> test(Spin spin, Page page) throws IOException {
        spin.require(speed);
        spin.say("coasting");
        Map<String, Double> results = spin.wheel.model().family() == WheelFamily.RW4 ? byWheel(spin) : byHost(spin);
        print(RegisterVerbs.shown(WheelFamily.RW4, results, json));
        page.table(
                "Rundown",
                List.of("result", "value"),
                RegisterVerbs.shown(WheelFamily.RW4, results, false).entrySet().stream()
                        .map(each -> List.of(each.getKey(), words(each.getValue())))
                        .toList());
        return Optional.empty();
    }

    /** RW4 ICD 12.5.15. */
    private Map<String, Double> byWheel(Spin spin) throws IOException {
        spin.wheel.mode("RUNDOWN", 1);
        double start = spin.seconds();
        while (spin.wheel.mode().value() != 0) {
            coast(spin, start);
        }
        if (!spin.wheel.mode().mode().equals("RUNDOWN")) {
            throw new IOException("the wheel left RUNDOWN before it came to rest");
        }
        return spin.wheel.get(RESULTS);
    }

    /** An RW3 has no such mode. The momentum lost is the integral of friction, which spares differentiating SPEED. */
    private Map<String, Double> byHost(Spin spin) throws IOException {
        spin.wheel.mode("IDLE", 0);
        double start = spin.seconds();
        double first = Math.abs(coast(spin, start));
        double from = spin.seconds();
        double last = from;
        double angle = 0;
        double squares = 0;
        Fit fit = new Fit();
        for (double now = first; now > 0.5; ) {
            double before = now;
            now = Math.abs(coast(spin, start));
            double step = spin.seconds() - last;
            last += step;
            angle += step * (before + now) / 2;
            squares += step * (before * before + now * now) / 2;
            // Hall sensors say little near rest.
            if (now > 5) {
                fit.add(last - from, angle, squares, spin.inertia * (first - now));
            }
        }
        double[] friction = fit.solve();
        double[] values = {Math.signum(speed) * friction[0], friction[1], friction[2], last - start};
        Map<String, Double> results = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(i -> results.put(RESULTS.get(i), rounded(values[i])));
        return results;
    }

    private double coast(Spin spin, double start) throws IOException {
        if (spin.seconds() - start > timeout) {
            throw new IOException(
                    "the wheel still turns after " + words(timeout) + " s; lower --speed or raise --timeout");
        }
        spin.pause(0.1);
        return spin.speed();
    }
}
