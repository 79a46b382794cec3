package spindle.flatsat.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.bench.Bench;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.flight.WheelSettings;

/** Tells, for each wheel, whether flight could work it now. */
final class WheelControl implements Observer {
    static final double AT_REST_RAD_PER_SEC = 10;

    // Flight acts on a silence of 3 s, and probes twice a second.
    private static final double REGAIN_SECONDS = 5;
    private static final String[] BLOCKING = {
        "wheel-silent", "wheel-strap", "wheel-ignore", "wheel-supply", "wheel-slow-boot", "wheel-hall", "wheel-no-sink"
    };
    private static final String[] BUS_BLOCKING = {"bus-dead", "bus-unplug", "bus-noise", "bus-late"};
    private static final Pattern DIRECT =
            Pattern.compile("wheel (isolate|lend|mode|reset|init|set|poke|upload) (\\S+).*");

    private final Bench bench;
    private final FaultHistory history;
    private final List<WheelSettings> wheels;
    private final double[] commandedAt;
    private final boolean[] coasting;

    WheelControl(Bench bench, FaultHistory history) {
        this.bench = bench;
        this.history = history;
        wheels = bench.config().wheels().wheels();
        commandedAt = new double[wheels.size()];
        Arrays.fill(commandedAt, FaultHistory.NEVER);
        coasting = new boolean[wheels.size()];
    }

    int count() {
        return wheels.size();
    }

    String name(int wheel) {
        return wheels.get(wheel).name();
    }

    EmulatedWheel rotor(int wheel) {
        return bench.wheels().wheels().get(wheel);
    }

    double speed(int wheel) {
        return rotor(wheel).speedRadPerSec();
    }

    /** Returns when a command last took the wheel out of flight's own hands. */
    double commandedAt(int wheel) {
        return commandedAt[wheel];
    }

    /** Returns whether its power is on or, if it has no switch, whether its motor keeps it turning. */
    boolean on(int wheel) {
        return bench.config().wheels().switches().containsKey(name(wheel))
                ? bench.wheels().switchedOn(wheel)
                : bench.wheels().driven(wheel) && Math.abs(speed(wheel)) > AT_REST_RAD_PER_SEC;
    }

    /** Returns the longest that flight may take to bring the wheel from its rated speed to rest, and switch it off. */
    double stopSeconds(int wheel) {
        double momentum = rotor(wheel).inertiaKgM2() * rotor(wheel).ratedRadPerSec();
        WheelSettings.Limits limits = wheels.get(wheel).limits();
        return 15 + momentum / limits.torqueNm() + momentum * rotor(wheel).ratedRadPerSec() / 2 / limits.brakeWatts();
    }

    /** Returns why flight could not brake the wheel now, if it could not. */
    Optional<Exemption> lost(double t, int wheel) {
        if (history.sinceOn(name(wheel), t - REGAIN_SECONDS, BLOCKING) || busFault(t - REGAIN_SECONDS, wheel)) {
            return Optional.of(Exemption.WHEEL_UNREACHABLE);
        }
        return coasting[wheel] || (troubled(t - 1, wheel) && !bench.wheels().driven(wheel))
                ? Optional.of(Exemption.WHEEL_COASTING)
                : Optional.empty();
    }

    /** Returns whether the wheel, its buses or its supply has had a fault, or the wheel a direct command, since a time. */
    boolean troubled(double from, int wheel) {
        return history.sinceOn(name(wheel), from, "wheel-")
                || busFault(from, wheel)
                || commandedAt[wheel] >= from
                || history.brownOutAt() >= from;
    }

    @Override
    public void commanded(double t, String words) {
        Matcher direct = DIRECT.matcher(words);
        for (int i = 0; i < count() && direct.matches(); i++) {
            if (direct.group(2).equalsIgnoreCase(name(i))) {
                commandedAt[i] = t;
            }
        }
    }

    @Override
    public void inspect(double t) {
        for (int i = 0; i < count(); i++) {
            coasting[i] = (coasting[i] || troubled(t - REGAIN_SECONDS, i))
                    && !bench.wheels().driven(i)
                    && Math.abs(speed(i)) > AT_REST_RAD_PER_SEC;
        }
    }

    // An RW4 is reached by any of its buses, and an RW3 only by the one that started it.
    private boolean busFault(double from, int wheel) {
        int faulty = 0;
        List<WheelSettings.Route> routes = wheels.get(wheel).routes();
        for (WheelSettings.Route route : routes) {
            faulty += history.sinceOn(route.bus(), from, BUS_BLOCKING) ? 1 : 0;
        }
        return faulty == routes.size()
                || (faulty > 0 && wheels.get(wheel).model().family() == WheelFamily.RW3);
    }
}
