package spindle.flatsat.internal.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import spindle.flatsat.internal.campaign.Plan.Episode;
import spindle.flatsat.internal.campaign.Plan.Step;

/** Draws a mission from a seed. The faults come in its first half, some in bursts. */
final class Planner {
    private static final double SECONDS_AN_EPISODE = 150;
    private static final double SECONDS_AN_OWN_FAULT = 450;
    private static final List<String> TASKS = List.of(
            "wheels",
            "devices",
            "adcs",
            "payload",
            "spacecraft",
            "telemetry",
            "storage",
            "downlink",
            "command",
            "watchdog");

    private final SplittableRandom random;
    private final Optional<MissionConfig> own;
    private final double calm;
    private final List<Episode> episodes = new ArrayList<>();
    private final List<Step> routine = new ArrayList<>();
    private final boolean twoBuses;
    private final boolean deploys;
    private final Optional<DrawnSpacecraft> drawn;
    private final Optional<String> slowLink;
    private int number;

    private Planner(long seed, double seconds, Optional<MissionConfig> own, boolean draws) {
        this.own = own;
        random = new SplittableRandom(seed);
        calm = Math.floor(seconds / 2);
        twoBuses = random.nextInt(3) == 0;
        deploys = own.map(MissionConfig::deploys).orElse(random.nextInt(3) == 0);
        drawn = draws ? Optional.of(new DrawnSpacecraft(random.split(), twoBuses)) : Optional.empty();
        slowLink = drawLink(new SplittableRandom(~seed));
    }

    /** A quarter of the missions have a slow link. It is drawn apart, so that it changes no seed's faults. */
    private static Optional<String> drawLink(SplittableRandom draws) {
        return draws.nextInt(4) != 0
                ? Optional.empty()
                : Optional.of("flatsat.link = { bit_rate = " + (1200 << draws.nextInt(5)) + ", round_trip_s = "
                        + draws.nextInt(1, 11) / 10.0 + ", loss = " + draws.nextInt(11) / 100.0 + " }");
    }

    static Plan of(long seed, double seconds) {
        return of(seed, seconds, Optional.empty(), false);
    }

    static Plan of(long seed, double seconds, Optional<MissionConfig> own, boolean drawsSpacecraft) {
        Planner planner = new Planner(seed, seconds, own, drawsSpacecraft);
        List<String> setUp = planner.setUp();
        double t = 0;
        for (int i = 0; i < planner.calm / SECONDS_AN_EPISODE; i++) {
            // Half of them follow the one before closely, since faults that overlap find the most.
            t = planner.random.nextBoolean()
                    ? planner.between(1, planner.calm - 20)
                    : Math.min(planner.calm - 20, t + planner.between(0, 8));
            planner.episode(Math.round(Math.max(1, t) * 100) / 100.0);
        }
        if (planner.deploys) {
            // The faults above seldom come soon enough to meet the deployment.
            planner.passing(planner.between(0, 400), 300, planner.deploymentFault());
        }
        for (int left = planner.random.nextInt(4) - 1; left > 0; left--) {
            planner.add(new Step(planner.between(1, planner.calm), "fault", planner.lasting()));
        }
        own.ifPresent(planner::fitTo);
        planner.drawn.ifPresent(planner::fitTo);
        return new Plan(
                seed, seconds, planner.calm, setUp, List.copyOf(planner.routine), List.copyOf(planner.episodes));
    }

    private List<String> setUp() {
        List<String> lines = new ArrayList<>(List.of(
                "[config]",
                "mqtt = { broker = \"tcp://127.0.0.1:1883\", over_radio = true }",
                "command.key_file = \"unused.key\""));
        lines.add("telemetry = { attitude_hz = 0.1, wheels_hz = 0.1 }");
        if (own.isPresent()) {
            lines.add(0, own.get().scenarioLine());
            // The rule of recovery asks for a payload mode.
            lines.add("payload.autostart = true");
        } else {
            lines.addAll(referenceVariant());
        }
        drawn.ifPresent(craft -> {
            lines.add(0, craft.scenarioLine());
            lines.addAll(craft.configLines());
        });
        // The waits must end within the calm.
        lines.add("spacecraft = { attitude_deadline_s = 900, inhibit_doubt_s = 900"
                + drawn.map(craft -> ", " + craft.inertiaEntry()).orElse("") + " }");
        if (deploys) {
            // A spacecraft that deploys begins in safe mode, and returns to it if it loses its state.
            DoubleStream.of(450, calm + 61).forEach(t -> routine.add(new Step(t, "command", "spacecraft mode health")));
            String waits = "wait_s = " + random.nextInt(60, 400)
                    + ", pause_limit_s = 200, battery_wait_s = 200, retry_s = 200";
            lines.add(
                    own.isPresent()
                            ? "deployment = { " + waits + " }"
                            : "deployment = { items = [\"antenna\", \"panel\"], " + waits
                                    + ", i2c.driver = \"sim\", can.driver = \"sim\" }");
        }
        if (twoBuses && own.isEmpty()) {
            lines.add("bus.b.port = \"sim\"");
            for (int wheel = 1; wheel <= 4; wheel++) {
                lines.add(
                        "wheel.w" + wheel + ".backup = { bus = \"b\", address = 0x5" + "1247".charAt(wheel - 1) + " }");
            }
        }
        lines.addAll(List.of(
                "",
                "[initial]",
                "random = true",
                "spin_deg_s = " + random.nextInt(random.nextInt(5) == 0 ? 40 : 12),
                "battery_charge = " + between(0.3, 1)));
        return lines;
    }

    private List<String> referenceVariant() {
        List<String> lines = new ArrayList<>();
        lines.add("orbit = { altitude_km = " + random.nextInt(400, 700) + ", inclination_deg = "
                + random.nextInt(35, 100) + " }");
        lines.add("adcs.idle = \"" + pick("sun", "nadir", "damp") + "\"");
        if (random.nextInt(4) == 0) {
            lines.add("payload.experiment = \"ferrofluid\"");
        }
        if (random.nextInt(4) == 0) {
            lines.add("wheels.command = \"torque\"");
        }
        lines.add("charger.pin = \"sim\"");
        slowLink.ifPresent(lines::add);
        return lines;
    }

    /** Adds the team's own faults and modes, and leaves out the faults of parts that their spacecraft lacks. */
    private void fitTo(MissionConfig config) {
        List<SweepFaults.Entry> faults = config.ownFaults();
        for (int i = 0; i < calm / SECONDS_AN_OWN_FAULT && !faults.isEmpty(); i++) {
            SweepFaults.Entry fault = faults.get(random.nextInt(faults.size()));
            if (fault.heal().isPresent()) {
                passing(between(1, calm - 20), 400, fault.name());
            } else {
                once(between(1, calm - 20), fault.name());
            }
        }
        for (String mode : config.customModes()) {
            add(
                    new Step(between(1, calm - 20), "command", "payload mode " + mode),
                    new Step(calm + 60, "command", "payload mode DIAGNOSTIC"));
        }
        episodes.removeIf(episode -> !config.allows(episode));
    }

    private void fitTo(DrawnSpacecraft craft) {
        for (int i = 0; i < 2 && craft.hasTracker(); i++) {
            passing(between(1, calm - 20), 400, pick("tracker-missing", "tracker-stuck", "tracker-false"));
        }
        episodes.removeIf(episode -> !episode.steps().stream().allMatch(step -> craft.canHave(step.words())));
    }

    private void episode(double t) {
        switch (random.nextInt(18)) {
            case 0 -> once(t, "wheel-reset " + wheel());
            case 1 ->
                passing(
                        t,
                        300,
                        pick(
                                        "wheel-silent W",
                                        "wheel-silent W 0",
                                        "wheel-overheat W",
                                        "wheel-supply W",
                                        "wheel-slow-boot W")
                                .replace("W", wheel()));
            case 2 ->
                once(
                        t,
                        pick("wheel-hang W", "wheel-seu W 2", "wheel-hall-skip W")
                                .replace("W", wheel()));
            case 3 ->
                passing(
                        t,
                        300,
                        pick(
                                        "bus-noise B 0.002",
                                        "bus-noise B 0.02",
                                        "bus-echo B",
                                        "bus-dead B",
                                        "bus-late B",
                                        "bus-unplug B")
                                .replace("B", bus()));
            case 4 -> passing(t, 400, pick("gyro", "mag", "sun", "battery", "thermometer", "gnss") + "-missing");
            case 5 ->
                passing(
                        t,
                        400,
                        pick(
                                "gyro-stuck",
                                "mag-stuck",
                                "sun-stuck",
                                "thermometer-stuck",
                                "gyro-bias " + triple(3),
                                "mag-bias " + triple(20),
                                "sun-bias " + triple(0.3)));
            case 6 ->
                add(
                        new Step(t, "hold.battery_v", pick("6.5", "8", "9.2")),
                        new Step(end(t, 200), "release", "battery_v"));
            case 7 -> once(t, "power-cut " + pick("2", "2", "40"));
            case 8 ->
                add(
                        new Step(t, "fault", "disk-tears " + random.nextInt(400)),
                        new Step(t, pick("command", "blind"), "param set user.n " + ++number),
                        new Step(t + 1, "fault", "power-cut"),
                        new Step(t + 2, "heal", "disk-tears 0"));
            case 9 -> {
                if (random.nextBoolean()) {
                    once(t, "disk-damage " + random.nextInt(1, 6));
                } else {
                    passing(t, 300, pick("disk-full", "disk-full", "disk-missing"));
                }
            }
            case 10 -> passing(t, 900, "link-down");
            case 11 ->
                add(
                        new Step(t, pick("command", "blind"), "param set user.n " + ++number),
                        new Step(end(t, 60), "fault", "replay"));
            case 12 -> passing(t, 600, pick("clock-jump " + random.nextInt(-100_000, 100_000), "clock-lost"));
            case 13 ->
                once(
                        t,
                        pick("task-hang T", "task-throw T", "task-throw T 1000", "freeze")
                                .replace("T", TASKS.get(random.nextInt(TASKS.size()))));
            case 14 -> passing(t, 200, deploymentFault());
            default -> commands(t);
        }
    }

    /** The undoing is sent again when all is calm, as an operator would if it went unanswered. */
    private void commands(double t) {
        String wheel = wheel();
        List<String> pair = List.of(pick(
                        "transmit inhibit>transmit enable;spacecraft mode health",
                        "spacecraft mode safe>spacecraft mode health",
                        "spacecraft mode science>spacecraft mode health",
                        "payload mode MANUAL;wheel speed W " + random.nextInt(-500, 500) + ">payload mode DIAGNOSTIC",
                        "payload mode " + pick("IDLE", "DETUMBLING_SR", "EXPERIMENT_F", "DETUMBLING_F", "IDLE_FOR_TIME")
                                + ">payload mode DIAGNOSTIC",
                        "wheel power W off>wheel power W on",
                        "wheel isolate W>wheel restore W",
                        "wheel lend W>wheel restore W",
                        "wheel lend W;arm wheel mode;wheel mode W TORQUE " + pick("0.002", "-0.005")
                                + ">wheel restore W",
                        "arm obc restart;obc restart>noop")
                .replace(" W", " " + wheel)
                .split(">", -1));
        List<Step> steps = new ArrayList<>();
        Arrays.stream(pair.get(0).split(";", -1)).forEach(words -> steps.add(new Step(t, "command", words)));
        for (double at : new double[] {end(t, 400), calm + 60}) {
            Arrays.stream(pair.get(1).split(";", -1)).forEach(words -> steps.add(new Step(at, "command", words)));
        }
        episodes.add(new Episode(steps));
    }

    private String lasting() {
        return pick(
                        "wheel-seize W",
                        "wheel-seize W",
                        "wheel-strap W " + random.nextInt(3),
                        "wheel-silent W",
                        "wheel-friction W",
                        "coil-reversed " + pick("x", "y", "z"),
                        "coil-dead " + pick("x", "y", "z"),
                        "gyro-missing",
                        "gyro-stuck",
                        "gyro-bias " + triple(3),
                        "mag-missing",
                        "sun-missing",
                        "gnss-missing",
                        "battery-missing",
                        "battery-bias " + pick("-4", "-2", "3"),
                        "thermometer-missing",
                        "thermometer-bias " + pick("80", "-50"))
                .replace("W", wheel());
    }

    private String deploymentFault() {
        String bus = pick("i2c", "can");
        String item = pick("antenna", "panel");
        return deploys && random.nextBoolean()
                ? pick(
                        "release-dead " + bus,
                        "release-latched " + bus,
                        "release-jammed " + item,
                        "release-reads-released " + bus + " " + item,
                        "release-reads-stowed " + bus + " " + item)
                : pick("umbilical", "charger");
    }

    private void once(double t, String fault) {
        add(new Step(t, "fault", fault));
    }

    private void passing(double t, double longest, String fault) {
        add(new Step(t, "fault", fault), new Step(end(t, longest), "heal", fault));
    }

    private void add(Step... steps) {
        episodes.add(new Episode(List.of(steps)));
    }

    /** Short spans are as likely as long ones. */
    private double end(double t, double longest) {
        return Math.round(100 * Math.min(calm, t + Math.pow(longest, random.nextDouble()))) / 100.0;
    }

    private double between(double least, double most) {
        return Math.round(100 * random.nextDouble(least, Math.max(most, least + 0.01))) / 100.0;
    }

    private String triple(double most) {
        return between(-most, most) + " " + between(-most, most) + " " + between(-most, most);
    }

    private String wheel() {
        return oneOf(own.map(MissionConfig::wheels)).orElseGet(() -> "w" + random.nextInt(1, 5));
    }

    private String bus() {
        return oneOf(own.map(MissionConfig::buses)).orElseGet(() -> twoBuses ? pick("a", "b") : "a");
    }

    private Optional<String> oneOf(Optional<List<String>> names) {
        return names.filter(list -> !list.isEmpty()).map(list -> list.get(random.nextInt(list.size())));
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
