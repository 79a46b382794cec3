package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

        /** Wheels that point take up a small tumble at once, so half of the phases have no idle goal, and use the coils. */
        boolean pointsAtSun() {
            return this == BURN || this == SAFE || this == EXPERIMENT || this == POINTING;
        }
    }

    /** When a phase's fault comes, and when the payload's cycle would end without it. */
    record Timing(double fault, double cycleEnd) {}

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
    private static final double CYCLE_SECONDS = 450;
    // Another spacecraft may use up the timer of each mode.
    private static final double OWN_CYCLE_SECONDS = 1500;
    private static final double LONGEST_SECONDS = 7200;
    private static final Step HEALTH_MODE = new Step(80, "command", "spacecraft mode health");

    private static final String SPACECRAFT = """
            [initial]
            rate_deg_s = [2, -1.5, 6.4]
            phase_deg = -60

            [config]
            adcs.idle = "IDLE_GOAL"
            mqtt = { broker = "tcp://127.0.0.1:1883", over_radio = true }
            command.key_file = "unused.key"
            telemetry = { attitude_hz = 0.1, wheels_hz = 0.1 }
            charger.pin = "sim"
            recovery.stable_s = 60
            spacecraft = { attitude_deadline_s = 180, inhibit_doubt_s = 60, beacon_period_s = 60 }

            [config.payload]
            autostart = true
            sensor_patience_s = 30
            rate_window_s = 10
            log_records = 150
            modes.DETUMBLING.timer_s = 400
            modes.DETUMBLING_F.timer_s = 400
            modes.EXPERIMENT.timer_s = 40

            [config.deployment]
            wait_s = 30
            pause_limit_s = 60
            ground_test_s = 120
            battery_wait_s = 60
            retry_s = 60
            """;

    // The phases need a deployment, so a spacecraft that has none gets this one.
    private static final String ITEMS = """
            items = ["antenna", "panel"]
            i2c.driver = "sim"
            """;

    // These cost time to simulate, so only their own faults get them.
    private static final String RADIO_AND_CAN = """

            [config.radio]
            port = "sim"
            pin = "sim"

            [config.can]
            port = "sim"
            """;

    /** The sweep of the reference spacecraft. */
    public static final Sweep REFERENCE = new Sweep(Optional.empty());

    private final Optional<MissionConfig> own;

    public Sweep(Optional<MissionConfig> own) {
        this.own = own;
    }

    public List<String> names(Order.Cases order) throws IOException, InvalidFileException {
        return cases(order).stream().map(Case::name).toList();
    }

    List<Case> cases(Order.Cases order) throws IOException, InvalidFileException {
        Map<Phase, Timing> timings = timings();
        List<SweepFaults.Entry> plain =
                SweepFaults.of(faultless(Phase.RELEASE, false).simulation().faults());
        Pattern match = Pattern.compile(order.match(), Pattern.CASE_INSENSITIVE);
        List<Case> cases = new ArrayList<>();
        for (SweepFaults.Entry fault :
                SweepFaults.of(faultless(Phase.RELEASE, true).simulation().faults())) {
            for (Shape shape : Shape.values()) {
                if (shape != Shape.LASTING || fault.heal().isPresent()) {
                    timings.forEach((phase, timing) -> cases.add(new Case(
                            (phase + " " + shape).toLowerCase(Locale.ROOT) + " " + fault.name(),
                            plan(phase, timing, shape, fault, !plain.contains(fault)))));
                }
            }
        }
        cases.removeIf(each -> !match.matcher(each.name()).find());
        // In their own order, a sample or a shard could get the same phase every time.
        Collections.shuffle(cases, new Random(0));
        return cases.subList(0, Math.min(cases.size(), order.sample()));
    }

    /** Returns the mission that a phase's faults come in, with none. */
    Plan faultless(Phase phase, boolean radioAndCan) {
        return plan(phase, 0, List.of(), radioAndCan);
    }

    /** Flies the mission with each idle goal, to learn when its modes begin. */
    Map<Phase, Timing> timings() throws IOException, InvalidFileException {
        Map<String, Double> sun = modeBeginnings(Phase.POINTING);
        Map<String, Double> drifting = modeBeginnings(Phase.DETUMBLING);
        Map<Phase, Timing> timings = new EnumMap<>(Phase.class);
        for (Phase phase : Phase.values()) {
            Map<String, Double> begins = phase.pointsAtSun() ? sun : drifting;
            double cycleEnd = phase.attended() ? beginning(begins, Phase.POINTING.mode) : 0;
            timings.put(phase, new Timing(beginning(begins, phase.mode) + phase.seconds, cycleEnd));
        }
        return timings;
    }

    private Map<String, Double> modeBeginnings(Phase phase) throws IOException, InvalidFileException {
        Map<String, Double> begins = new HashMap<>(Map.of("", 0.0));
        plan(phase, own.isPresent() ? OWN_CYCLE_SECONDS : CYCLE_SECONDS, List.of(), false)
                .simulation()
                .judge((t, event) -> {
                    if (event.name().equals("payload.mode")) {
                        begins.putIfAbsent(String.valueOf(event.data().get("to")), Math.ceil(t));
                    }
                });
        return begins;
    }

    private double beginning(Map<String, Double> begins, String mode) throws IOException {
        Double t = begins.get(mode);
        if (t == null) {
            throw new IOException("the sweep's mission does not reach " + mode + " even with no fault; see that "
                    + own.map(MissionConfig::file).orElseGet(Home::flatsatConfig) + " flies the payload's cycle");
        }
        return t;
    }

    private Plan plan(Phase phase, Timing timing, Shape shape, SweepFaults.Entry fault, boolean radioAndCan) {
        boolean flickers = shape == Shape.FLICKERING;
        double t = timing.fault();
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
        double acted = steps.get(steps.size() - 1).t() + ACTS_SECONDS;
        // A fault that stays must also meet each later mode.
        boolean stays = fault.heal().isPresent() && shape != Shape.BRIEF;
        return plan(phase, Math.max(acted, stays ? timing.cycleEnd() : 0), List.of(new Episode(steps)), radioAndCan);
    }

    private Plan plan(Phase phase, double stopAfter, List<Episode> episodes, boolean radioAndCan) {
        List<String> setUp = List.of(
                "probe_s = 20",
                "truth_period_s = 5",
                "stop_after_s = " + Numbers.plain(stopAfter),
                own.map(config -> config.scenarioLine() + "\n").orElse(""),
                (SPACECRAFT.replace("IDLE_GOAL", phase.pointsAtSun() ? "sun" : "off")
                                + (own.filter(MissionConfig::deploys).isPresent() ? "" : ITEMS)
                                + (radioAndCan ? RADIO_AND_CAN : ""))
                        .strip());
        return new Plan(
                0,
                LONGEST_SECONDS,
                LONGEST_SECONDS,
                setUp,
                phase.attended() ? List.of(HEALTH_MODE) : List.of(),
                episodes);
    }
}
