package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.campaign.Plan.Episode;
import spindle.flatsat.internal.campaign.Plan.Step;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;

/**
 * The systematic cases: each of the {@link SweepFaults}, in each shape, from each phase of one short mission. The
 * mission's waits are minutes where the defaults are hours, and it ends once its goals are met.
 */
public final class Sweep {
    /** One mission. Its name is the phase, the shape and the fault, as in {@code burn brief charger}. */
    record Case(String name, Plan plan) {}

    /** When the fault comes. */
    enum Phase {
        RELEASE(0, ""),
        WAIT(15, ""),
        BURN(36.5, ""),
        SAFE(70, ""),
        DIAGNOSTIC(30, "DIAGNOSTIC"),
        DETUMBLING(20, "DETUMBLING"),
        EXPERIMENT(10, "EXPERIMENT"),
        POINTING(60, "IDLE_FOR_TIME");

        /** The time after the release or, if a payload mode is named, after that begins in a flight with no fault. */
        final double seconds;

        final String mode;

        Phase(double seconds, String mode) {
            this.seconds = seconds;
            this.mode = mode;
        }

        /** After a fault in the wait or in a burn, nobody commands health mode: the spacecraft is on its own. */
        boolean attended() {
            return this != WAIT && this != BURN;
        }
    }

    private enum Shape {
        BRIEF,
        LASTING,
        FLICKERING
    }

    // Both are longer than flight's debouncing of 2 s, and the gap is longer than a sense line's hold-off of 5 s.
    private static final double BRIEF_SECONDS = 3;
    private static final double FLICKER_PERIOD_SECONDS = 11;
    // Six restarts so close together are a boot loop.
    private static final int REPEATS = 6;
    private static final double REPEAT_SECONDS = 15;
    private static final double ACTS_SECONDS = 100;
    private static final double LONGEST_SECONDS = 7200;
    private static final Step HEALTH_MODE = new Step(80, "command", "spacecraft mode health");

    private static final String SPACECRAFT = """
            [initial]
            rate_deg_s = [2, -1.5, 7]
            phase_deg = -60

            [config]
            mqtt = { broker = "tcp://127.0.0.1:1883", over_radio = true }
            command.key_file = "unused.key"
            telemetry = { attitude_hz = 0.1, wheels_hz = 0.1 }
            charger.pin = "sim"
            adcs.idle = "sun"
            recovery.stable_s = 60
            spacecraft = { attitude_deadline_s = 120, inhibit_doubt_s = 60, beacon_period_s = 60 }

            [config.payload]
            sensor_patience_s = 30
            rate_window_s = 10
            log_records = 150
            modes.DETUMBLING.timer_s = 400
            modes.DETUMBLING_F.timer_s = 400
            modes.EXPERIMENT.timer_s = 40

            [config.deployment]
            items = ["antenna", "panel"]
            i2c.driver = "sim"
            wait_s = 30
            pause_limit_s = 60
            ground_test_s = 120
            battery_wait_s = 60
            retry_s = 60
            """;

    // These cost time to simulate, so only their own faults get them.
    private static final String RADIO_AND_CAN = """

            [config.radio]
            port = "sim"
            pin = "sim"

            [config.can]
            port = "sim"
            """;

    private Sweep() {}

    public static List<String> names(Order.Cases order) throws IOException, InvalidFileException {
        return cases(order).stream().map(Case::name).toList();
    }

    static List<Case> cases(Order.Cases order) throws IOException, InvalidFileException {
        Map<Phase, Double> times = phaseTimes();
        List<SweepFaults.Entry> plain =
                SweepFaults.of(faultless(false).simulation().faults());
        Pattern match = Pattern.compile(order.match(), Pattern.CASE_INSENSITIVE);
        List<Case> cases = new ArrayList<>();
        for (SweepFaults.Entry fault :
                SweepFaults.of(faultless(true).simulation().faults())) {
            for (Shape shape : Shape.values()) {
                if (shape != Shape.LASTING || fault.heal().isPresent()) {
                    times.forEach((phase, t) -> cases.add(new Case(
                            (phase + " " + shape).toLowerCase(Locale.ROOT) + " " + fault.name(),
                            plan(phase, t, shape, fault, !plain.contains(fault)))));
                }
            }
        }
        cases.removeIf(each -> !match.matcher(each.name()).find());
        // In their own order, a sample or a shard could get the same phase every time.
        Collections.shuffle(cases, new Random(0));
        return cases.subList(0, Math.min(cases.size(), order.sample()));
    }

    static Plan faultless(boolean radioAndCan) {
        return plan(0, List.of(HEALTH_MODE), List.of(), radioAndCan);
    }

    static Map<Phase, Double> phaseTimes() throws IOException, InvalidFileException {
        Map<String, Double> begins = new HashMap<>(Map.of("", 0.0));
        faultless(false).simulation().judge((t, event) -> {
            if (event.name().equals("payload.mode")) {
                begins.putIfAbsent(String.valueOf(event.data().get("to")), Math.ceil(t));
            }
        });
        Map<Phase, Double> times = new EnumMap<>(Phase.class);
        for (Phase phase : Phase.values()) {
            Double begin = begins.get(phase.mode);
            if (begin == null) {
                throw new IOException("the sweep's mission does not reach " + phase.mode
                        + " even with no fault; see that " + Home.flatsatConfig() + " still flies the payload's cycle");
            }
            times.put(phase, begin + phase.seconds);
        }
        return times;
    }

    private static Plan plan(Phase phase, double t, Shape shape, SweepFaults.Entry fault, boolean radioAndCan) {
        boolean flickers = shape == Shape.FLICKERING;
        List<Step> steps = new ArrayList<>();
        if (fault.heal().isEmpty()) {
            IntStream.range(0, flickers ? REPEATS : 1)
                    .forEach(i -> steps.add(fault.inject().at(t + i * REPEAT_SECONDS, 0)));
        } else {
            double period = flickers ? FLICKER_PERIOD_SECONDS : 0;
            steps.add(fault.inject().at(t, period));
            if (shape != Shape.LASTING) {
                steps.add(fault.heal().get().at(t + BRIEF_SECONDS, period));
            }
        }
        double last = steps.get(steps.size() - 1).t();
        return plan(
                last + ACTS_SECONDS,
                phase.attended() ? List.of(HEALTH_MODE) : List.of(),
                List.of(new Episode(steps)),
                radioAndCan);
    }

    private static Plan plan(double stopAfter, List<Step> routine, List<Episode> episodes, boolean radioAndCan) {
        List<String> setUp = List.of(
                "probe_s = 20",
                "truth_period_s = 5",
                "stop_after_s = " + Numbers.plain(stopAfter),
                "",
                (SPACECRAFT + (radioAndCan ? RADIO_AND_CAN : "")).strip());
        return new Plan(0, LONGEST_SECONDS, LONGEST_SECONDS, setUp, routine, episodes);
    }
}
