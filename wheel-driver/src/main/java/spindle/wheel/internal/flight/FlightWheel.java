package spindle.wheel.internal.flight;

import java.util.Locale;

/** One wheel as the flight thread knows it, and the speed that is wanted of it. */
public final class FlightWheel {
    private static final int MISSES_TO_SILENT = 3;
    // RW4 ICD 12.4.53: a wheel's speed estimate takes 50 ms to settle after its application starts.
    private static final long SETTLE_NANOS = 60_000_000;
    // A held set-point further than this from the measured speed is not being held.
    private static final double HELD_WITHIN_RAD_PER_SEC = 10;

    final Visit visit;
    private final WheelSettings settings;
    private final FlightBus bus;
    private final WheelListener listener;
    private final long periodNanos;
    private WheelState state = WheelState.STARTING;
    private int misses;
    private boolean answering;
    private long answeringSinceNanos;
    private boolean startedHere;
    private long resets;
    private double inertiaKgM2 = Double.NaN;
    private double limitRadPerSec = Double.NaN;
    private double speedRadPerSec = Double.NaN;
    private long speedNanos;
    private double setPointRadPerSec = Double.NaN;
    private double targetRadPerSec = Double.NaN;

    FlightWheel(WheelSettings settings, FlightBus bus, long periodNanos, WheelListener listener) {
        this.settings = settings;
        this.bus = bus;
        this.periodNanos = periodNanos;
        this.listener = listener;
        this.visit = new Visit(settings.model().family());
    }

    public WheelSettings settings() {
        return settings;
    }

    public WheelState state() {
        return state;
    }

    /** Returns whether the wheel can be commanded: it runs, and its speed is known. */
    public boolean ready(long nowNanos) {
        return state == WheelState.RUNNING && !Double.isNaN(speedRadPerSec(nowNanos));
    }

    /** Returns the measured speed, or NaN if that is older than a few cycles. */
    public double speedRadPerSec(long nowNanos) {
        long staleNanos = Math.max(500_000_000, (MISSES_TO_SILENT + 1) * periodNanos);
        return nowNanos - speedNanos <= staleNanos ? speedRadPerSec : Double.NaN;
    }

    /** Returns the set-point last sent, or NaN unless the wheel is running. */
    public double setPointRadPerSec() {
        return state == WheelState.RUNNING ? setPointRadPerSec : Double.NaN;
    }

    /** Returns the rotor's inertia as the wheel gave it, or NaN before that. */
    public double inertiaKgM2() {
        return inertiaKgM2;
    }

    /** Returns the wheel's own speed limit, or NaN before it has given it. */
    public double limitRadPerSec() {
        return limitRadPerSec;
    }

    /** Returns how often the wheel was found back in its bootloader after it had run. */
    public long resets() {
        return resets;
    }

    /** Takes the wheel to a speed, within its torque and speed limits, and holds it there. */
    public void seek(double radPerSec) {
        if (state == WheelState.RUNNING && Double.isFinite(radPerSec)) {
            targetRadPerSec = Math.max(-limitRadPerSec, Math.min(limitRadPerSec, radPerSec));
        }
    }

    /** Changes the speed by what a torque on the rotor would do in a time. */
    public void applyTorque(double torqueNm, double seconds) {
        seek(setPointRadPerSec + torqueNm * seconds / inertiaKgM2);
    }

    /** Stops any change of speed. */
    public void hold() {
        targetRadPerSec = state == WheelState.RUNNING ? setPointRadPerSec : Double.NaN;
    }

    boolean isOn(FlightBus other) {
        return bus == other;
    }

    void prepare(long nowNanos) {
        visit.address = settings.routes().get(0).address();
        visit.result = Visit.Result.SILENT;
        // A wheel that has just missed gets no retry, so that it takes little of the others' time.
        visit.attempts = state == WheelState.RUNNING && misses == 0 ? 2 : 1;
        visit.order = state == WheelState.RUNNING ? Visit.Order.DRIVE : Visit.Order.JOIN;
        if (state == WheelState.RUNNING && misses == 0) {
            double most = settings.maxTorqueNm() / inertiaKgM2 * periodNanos / 1e9;
            setPointRadPerSec += Math.max(-most, Math.min(most, targetRadPerSec - setPointRadPerSec));
        }
        visit.setPointRadPerSec = setPointRadPerSec;
    }

    void absorb(long visitNanos) {
        switch (visit.result) {
            case SILENT -> missed();
            case IN_BOOTLOADER -> inBootloader();
            case DONE -> {
                misses = 0;
                if (visit.order == Visit.Order.JOIN) {
                    join(visitNanos);
                }
                if (state == WheelState.RUNNING) {
                    speedRadPerSec = Double.isFinite(visit.speedRadPerSec) ? visit.speedRadPerSec : Double.NaN;
                    speedNanos = visitNanos;
                }
            }
        }
    }

    private void missed() {
        answering = false;
        if (misses < MISSES_TO_SILENT && ++misses == MISSES_TO_SILENT) {
            String where = Straps.hex(visit.address) + " on " + bus.settings().port();
            become(WheelState.SILENT, "no reply from " + where + "; check its power, wiring and address straps");
        }
    }

    private void inBootloader() {
        misses = 0;
        answering = false;
        if (!startedHere && !Double.isNaN(inertiaKgM2)) {
            resets++;
        }
        startedHere = true;
        become(WheelState.STARTING, "it is in its bootloader");
    }

    private void join(long visitNanos) {
        if (!answering) {
            answering = true;
            answeringSinceNanos = visitNanos;
        }
        boolean holding = Math.abs(visit.heldRadPerSec - visit.speedRadPerSec) <= HELD_WITHIN_RAD_PER_SEC;
        if (!holding && visitNanos - answeringSinceNanos < SETTLE_NANOS) {
            return;
        }
        if (!(visit.inertiaKgM2 > 0 && visit.limitRadPerSec > 0)
                || !Double.isFinite(visit.inertiaKgM2 + visit.limitRadPerSec + visit.speedRadPerSec)) {
            become(WheelState.STARTING, "its INERTIA, speed limit or SPEED is not a usable number");
            return;
        }
        inertiaKgM2 = visit.inertiaKgM2;
        limitRadPerSec = visit.limitRadPerSec;
        setPointRadPerSec = holding ? visit.heldRadPerSec : visit.speedRadPerSec;
        if (Double.isNaN(targetRadPerSec)) {
            targetRadPerSec = setPointRadPerSec;
        }
        String how = startedHere ? "started" : "adopted";
        startedHere = false;
        become(WheelState.RUNNING, String.format(Locale.ROOT, "%s at %.1f rad/s", how, setPointRadPerSec));
    }

    private void become(WheelState next, String reason) {
        WheelState from = state;
        state = next;
        if (from != next) {
            listener.wheelChanged(settings.name(), from, next, reason);
        }
    }
}
