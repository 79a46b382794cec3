package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import spindle.wheel.WheelFamily;
import spindle.wheeltool.internal.report.Page;
import spindle.wheeltool.internal.report.Series;

@Command(name = "sweep", description = "Measures the speed loop's frequency response, and an RW4's Kt and resistance.")
final class SweepVerb extends SpinVerb {
    private static final double MOTOR_HERTZ = 0.5;
    private static final double MOTOR_VOLTS = 1;
    private static final int MOTOR_CYCLES = 8;

    @Option(names = "--hz", split = ",", paramLabel = "F", description = "The frequencies; 0.2,0.5,1,2,5 by default.")
    List<Double> frequencies = List.of(0.2, 0.5, 1.0, 2.0, 5.0);

    @Option(
            names = "--amplitude",
            paramLabel = "RAD_S",
            description = "The amplitude of the sine wave around --speed; 1 by default.")
    double amplitude = 1;

    @Override
    void check() {
        frequencies.forEach(hertz -> requireWithin("--hz", hertz, 0.01, 10));
        // Large swings overheat the motor (RW4 ICD 12.5.13).
        requireWithin("--amplitude", amplitude, 0.01, 20);
    }

    @Override
    Optional<String> test(Spin spin, Page page) throws IOException {
        Map<String, Double> before = spin.wheel.get(List.of("SINUSOID_FREQ", "SINUSOID_OFFSET"));
        spin.require(speed);
        try {
            sweep(spin, page);
        } finally {
            // The offset is about to change, and a sinusoid still running would follow it at full torque.
            spin.wheel.mode("SPEED", spin.speed());
            spin.wheel.restore(before);
        }
        return Optional.empty();
    }

    private void sweep(Spin spin, Page page) throws IOException {
        boolean rw4 = spin.wheel.model().family() == WheelFamily.RW4;
        List<Map<String, Double>> points = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        Series gains = new Series("gain");
        Series phases = new Series("phase");
        StringJoiner text = new StringJoiner("\n").add("hz\tgain\tphase_deg");
        spin.wheel.set("SINUSOID_OFFSET", speed);
        for (double hertz : new TreeSet<>(frequencies)) {
            spin.say(words(hertz) + " Hz");
            spin.wheel.set("SINUSOID_FREQ", hertz);
            spin.wheel.mode(rw4 ? "SINUSOID_SPEED" : "SINUSOID", amplitude);
            follow(spin, hertz, Math.max(1, hertz));
            double[] wave = follow(spin, hertz, Math.max(2, 2 * hertz)).solve();
            double gain = rounded(Math.hypot(wave[0], wave[1]) / amplitude);
            double degrees = rounded(Math.toDegrees(Math.atan2(wave[1], wave[0])));
            points.add(new TreeMap<>(Map.of("hz", hertz, "gain", gain, "phase_deg", degrees)));
            List<String> row = List.of(words(hertz), words(gain), words(degrees));
            rows.add(row);
            text.add(String.join("\t", row));
            gains.add(hertz, gain);
            phases.add(hertz, degrees);
        }
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("response", points);
        page.table("Frequency response", List.of("Hz", "gain", "phase, degrees"), rows)
                .plot("Gain", "Hz", List.of(gains))
                .plot("Phase, degrees", "Hz", List.of(phases));
        if (rw4) {
            Map<String, Double> motor = motor(spin);
            result.putAll(motor);
            RegisterVerbs.shown(WheelFamily.RW4, motor, false).forEach((name, value) -> {
                text.add(name + " " + value);
                page.paragraph(name + " " + value);
            });
        }
        print(result, text.toString());
    }

    /** RW4 ICD 12.4.37. The offset is the back-EMF, so that the wheel keeps its speed. */
    private Map<String, Double> motor(Spin spin) throws IOException {
        spin.say("Kt and resistance");
        spin.require(speed);
        spin.wheel.set("SINUSOID_FREQ", MOTOR_HERTZ);
        spin.wheel.set("SINUSOID_OFFSET", spin.wheel.get("MOTOR_KT") * speed);
        spin.wheel.mode("SINUSOID_VOLTAGE", MOTOR_VOLTS);
        follow(spin, MOTOR_HERTZ, MOTOR_CYCLES);
        return spin.wheel.get(List.of("KT_ESTIMATE", "R_ESTIMATE"));
    }

    /** Fits SPEED to the wheel's own phase, which one command reads from the same control frame. */
    private static Fit follow(Spin spin, double hertz, double cycles) throws IOException {
        Fit fit = new Fit();
        // Taken literally, the ICDs' formula would run 2 pi times slower than their unit says.
        double end = spin.seconds() + 8 * cycles / hertz;
        double turned = 0;
        double last = spin.wheel.get("SINUSOID_PHASE");
        while (turned < 2 * Math.PI * cycles) {
            if (spin.seconds() > end) {
                throw new IOException("SINUSOID_PHASE does not advance; fault flags: " + words(spin.wheel.faults()));
            }
            spin.pause(Math.min(0.1, 0.02 / hertz));
            List<Double> read = List.copyOf(
                    spin.wheel.get(List.of("SINUSOID_PHASE", "SPEED")).values());
            double phase = read.get(0);
            turned += (phase - last + 2 * Math.PI) % (2 * Math.PI);
            last = phase;
            fit.add(Math.sin(phase), Math.cos(phase), 1, read.get(1));
            spin.measured.add(spin.seconds(), read.get(1));
        }
        return fit;
    }
}
