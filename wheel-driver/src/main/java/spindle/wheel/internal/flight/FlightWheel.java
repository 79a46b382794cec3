package spindle.wheel.internal.flight;

import org.jspecify.annotations.Nullable;
import spindle.board.OutputPin;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.nsp.NspMaster;

/** One wheel as the flight thread knows it, and the speed that is wanted of it. */
public final class FlightWheel {
    private static final long STALE_NANOS = 500_000_000;
    private static final double AT_REST_RAD_PER_SEC = 2;

    final SpeedHold speedHold = new SpeedHold();
    final WheelTransaction transaction;
    final HealthPoll healthPoll;
    final MaintenanceJob maintenance = new MaintenanceJob();
    final WheelConnection contact;
    final @Nullable PowerSwitch power;

    private final WheelSettings settings;
    private final WheelListener listener;
    private final Drive drive;
    private final WheelIsolation trust = new WheelIsolation();
    private final Protection protection = new Protection();
    private final WheelHealth health;
    private final HealthPollSchedule schedule;
    private WheelState state = WheelState.STARTING;
    private boolean out;
    private long plannedTick;
    private boolean switchedOn = true;
    private boolean allowed = true;
    private boolean imageIncomplete;
    private double speedRadPerSec = Double.NaN;
    private long speedNanos;

    FlightWheel(
            WheelSettings settings,
            CycleSettings cycles,
            AddressSearch search,
            @Nullable OutputPin pin,
            WheelListener listener,
            long nowNanos) {
        this.settings = settings;
        this.listener = listener;
        power = pin == null ? null : new PowerSwitch(pin);
        transaction = new WheelTransaction(settings, cycles.kind(), speedHold);
        healthPoll = new HealthPoll(settings);
        contact = new WheelConnection(settings.name(), search, power, listener, nowNanos);
        drive = new Drive(settings, cycles);
        health = new WheelHealth(settings.name(), listener);
        schedule = new HealthPollSchedule(settings.model().family());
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

    /** Returns the measured speed, or NaN if that is stale. */
    public double speedRadPerSec(long nowNanos) {
        return nowNanos - speedNanos <= STALE_NANOS ? speedRadPerSec : Double.NaN;
    }

    /** Returns the set-point last sent, or NaN while the wheel is not driven. */
    public double setPointRadPerSec() {
        return driven() ? drive.ramp.setPointRadPerSec() : Double.NaN;
    }

    /** Returns the rotor's inertia as the wheel gave it, or NaN before that. */
    public double inertiaKgM2() {
        return drive.ramp.inertiaKgM2();
    }

    /** Returns the lower of the configured speed limit and the wheel's own, or NaN before the wheel has given it. */
    public double limitRadPerSec() {
        return drive.ramp.limitRadPerSec();
    }

    /** Returns the torque that the rotor can take in a direction, 1 or -1, within its torque and power limits. */
    public double torqueLimitNm(double direction) {
        return drive.ramp.torqueLimitNm(direction);
    }

    public WheelHealth health() {
        return health;
    }

    /** Returns the names of the fault flags that are set. */
    public String flags() {
        return protection.names();
    }

    /** Returns where the wheel last answered. */
    public WheelSettings.Route route() {
        BusAddress place = contact.search.place();
        return new WheelSettings.Route(place.bus().settings().name(), place.address());
    }

    /** Returns how often the wheel has reset after it had run. */
    public long resets() {
        return contact.resets.resets();
    }

    /** Returns how many transactions got no answer. */
    public long missed() {
        return contact.missed();
    }

    /** Returns whether the wheel is known to be in no mode that goes on changing its speed. Any thread may ask. */
    public boolean holdsSpeed() {
        return !speedHold.needed();
    }

    public boolean hasSwitch() {
        return power != null;
    }

    /** Takes the wheel to a speed, within its limits, and holds it there. */
    public void seek(double radPerSec) {
        if (state == WheelState.RUNNING && Double.isFinite(radPerSec)) {
            drive.ramp.aim(radPerSec);
        }
    }

    /** Changes the speed by what a torque on the rotor would do in a time. */
    public void applyTorque(double torqueNm, double seconds) {
        seek(drive.ramp.setPointRadPerSec() + torqueNm * seconds / inertiaKgM2());
    }

    /** Stops any change of speed. */
    public void hold() {
        drive.ramp.aim(state == WheelState.RUNNING ? drive.ramp.setPointRadPerSec() : Double.NaN);
    }

    /** Off brings the wheel to rest, and then sheds its power if it has a switch. */
    public void switchOn(boolean on) {
        switchedOn = on;
    }

    /** The same as {@link #switchOn}, for the spacecraft's own reasons. The wheel runs only if both say so. */
    public void allow(boolean on) {
        allowed = on;
    }

    /** Takes the wheel out of control. It coasts; or, if lent, is left to whatever its operations command. */
    public void isolate(boolean lent, long nowNanos) {
        trust.command(lent ? WheelIsolation.Standing.LENT : WheelIsolation.Standing.BARRED, nowNanos);
        settle(nowNanos);
    }

    /** Returns whether {@link #isolate} has lent the wheel. */
    public boolean lent() {
        return trust.standing() == WheelIsolation.Standing.LENT;
    }

    /** Ends a loan for the spacecraft's own reasons. An upload in progress goes on. */
    public void reclaim(String why, long nowNanos) {
        listener.news(
                WheelEvent.RECLAIMED,
                settings.name(),
                why
                        + (imageIncomplete
                                ? "; it is not started until an upload succeeds, or until `wheel restore`"
                                : ""));
        trust.reclaim(nowNanos);
        settle(nowNanos);
    }

    /**
     * Says whether an upload has begun and not succeeded. Such a wheel is not started, since an RW3 would run half an
     * application; and it keeps its power while the upload goes on.
     */
    public void imageIncomplete(boolean incomplete) {
        imageIncomplete = incomplete;
    }

    public boolean uploading() {
        return imageIncomplete && onMaintenance();
    }

    /** Commands only speeds from now on, so that the computer may lose its power at any moment. */
    public void forbidTorque() {
        drive.forbidTorque();
    }

    /** Trusts the wheel again, clears its fault flags, and gives every recovery its tries back. */
    public void restore(long nowNanos) {
        trust.command(WheelIsolation.Standing.TRUSTED, nowNanos);
        imageIncomplete = false;
        protection.forgive();
        contact.forgive(nowNanos);
        settle(nowNanos);
    }

    /** Cuts the wheel's power for two seconds, spinning or not. It must have a switch. */
    public void powerCycle(long nowNanos) {
        contact.powerCycle("commanded", nowNanos);
        settle(nowNanos);
    }

    /** Returns whether an operation has yet to end. */
    public boolean onMaintenance() {
        return maintenance.pending();
    }

    /** Queues an operation, and returns false if the wheel has one already. */
    public boolean send(MaintenanceOperation next, long nowNanos) {
        return maintenance.begin(next, nowNanos);
    }

    /** Adds the wheel to the next cycle of a bus, unless it needs no transaction now. */
    void plan(long tick, long nowNanos) {
        if (out || plannedTick == tick) {
            return;
        }
        plannedTick = tick;
        reportHold();
        contact.want(powerWanted(), nowNanos);
        contact.leaveInBootloader(lent() || imageIncomplete);
        transaction.lent = lent();
        FlightBus bus = contact.plan(transaction, nowNanos);
        healthPoll.kind = null;
        healthPoll.ran = false;
        maintenance.plan(bus != null && contact.answering(), transaction.address, nowNanos);
        double trial = contact.phase() == WheelConnection.Phase.JOINED
                ? trust.step(speedRadPerSec(nowNanos), nowNanos)
                : Double.NaN;
        settle(nowNanos);
        if (bus != null) {
            if (contact.phase() == WheelConnection.Phase.JOINED) {
                planDrive(trial, nowNanos);
            }
            out = true;
            bus.add(this);
        }
    }

    void absorb(long transactionNanos) {
        out = false;
        if (transaction.ran && contact.absorb(transaction, transactionNanos)) {
            drive.ramp.learn(transaction.inertiaKgM2, transaction.limitRadPerSec);
            drive.resume(WheelConnection.presentSpeed(transaction), transactionNanos);
            protection.read(0, transactionNanos);
            schedule.begin(transactionNanos);
        }
        if (transaction.outcome == NspMaster.Outcome.ACK && contact.phase() == WheelConnection.Phase.JOINED) {
            speedRadPerSec = Double.isFinite(transaction.speedRadPerSec) ? transaction.speedRadPerSec : Double.NaN;
            speedNanos = transactionNanos;
            if (contact.resets.applicationAnswered()) {
                schedule.doubtLimits(transactionNanos);
            }
            absorbHealthPoll(transactionNanos);
            drive.answered(transaction);
            String failure = transaction.order == WheelTransaction.Order.DRIVE && driven()
                    ? drive.judge(transaction, transactionNanos)
                    : null;
            if (failure != null && !protection.tripped()) {
                trust.failed(failure, transactionNanos);
            }
            // Only a wheel that has been told to idle is left, since one without a switch keeps its last command.
            if (!powerWanted()
                    && !lent()
                    && transaction.order == WheelTransaction.Order.DRIVE
                    && transaction.mode == FileNumbers.IDLE_MODE
                    && (!speedHold.needed() || power != null)) {
                contact.switchOff(
                        Math.abs(speedRadPerSec) <= AT_REST_RAD_PER_SEC ? "it is at rest" : "it cannot be braked",
                        transactionNanos);
            }
        }
        if (maintenance.due) {
            schedule.doubtRestartMask();
        }
        maintenance.absorb();
        settle(transactionNanos);
    }

    private void reportHold() {
        int mode = speedHold.takeAbandonedMode();
        if (mode != SpeedHold.NO_MODE) {
            drive.interrupt();
            listener.news(
                    WheelEvent.HELD,
                    settings.name(),
                    "it was in mode " + Icd.of(settings.model().family()).modeName(mode)
                            + " with nothing controlling it, and was commanded to hold its speed");
        }
    }

    private void planDrive(double trialRadPerSec, long nowNanos) {
        double measured = speedRadPerSec(nowNanos);
        if (lent()) {
            drive.watch(transaction, measured);
            drive.ramp.aim(Double.NaN);
        } else if (!driven()
                || (!wanted()
                        && drive.settled(nowNanos)
                        && Math.abs(measured) + Math.abs(drive.ramp.setPointRadPerSec()) <= AT_REST_RAD_PER_SEC)) {
            drive.idle(transaction);
            drive.ramp.aim(Double.NaN);
        } else {
            if (state != WheelState.RUNNING) {
                drive.ramp.aim(state == WheelState.STOPPING ? 0 : trialRadPerSec);
            }
            drive.plan(
                    transaction,
                    !contact.answering() ? 0 : state == WheelState.TESTING ? WheelIsolation.TRIAL_TORQUE_SHARE : 1,
                    measured,
                    nowNanos);
        }
        HealthPoll.Kind routine = schedule.next(driven() && drive.follower.doubtful(), nowNanos);
        healthPoll.kind = routine != null || lent() ? routine : protection.next(health, measured, nowNanos);
        healthPoll.address = transaction.address;
        healthPoll.setPointRadPerSec = Math.max(Math.abs(measured), driven() ? Math.abs(setPointRadPerSec()) : 0);
    }

    private void absorbHealthPoll(long nowNanos) {
        HealthPoll.Kind kind = healthPoll.kind;
        if (kind == null || !healthPoll.ran) {
            return;
        }
        schedule.done(kind, nowNanos);
        if (!healthPoll.answered) {
            return;
        }
        switch (kind) {
            case FLAGS -> {
                protection.mask(healthPoll.mask);
                if (protection.read(healthPoll.flags, nowNanos)) {
                    listener.news(
                            WheelEvent.FLAGS, settings.name(), flags() + (protection.tripped() ? "" : ", masked"));
                }
            }
            case THRESHOLDS -> protection.readThresholds(healthPoll.thresholds);
            case CLEAR_FLAGS -> {
                listener.news(WheelEvent.FLAGS_CLEARED, settings.name(), flags());
                protection.cleared(nowNanos);
            }
            case RESETS -> {
                schedule.learnResets(healthPoll);
                if (healthPoll.countsResets) {
                    contact.resets.read(healthPoll.resetCount, healthPoll.resetCause);
                }
            }
            case HEALTH -> {
                drive.ramp.learn(inertiaKgM2(), healthPoll.limitRadPerSec);
                health.takeHealth(healthPoll, drive.steadyRadPerSec(nowNanos));
            }
            case COUNTS -> {
                contact.search.learnSerial(healthPoll.serial);
                health.takeCounts(healthPoll);
            }
        }
    }

    private boolean wanted() {
        return switchedOn && allowed;
    }

    private boolean powerWanted() {
        return switchedOn && (allowed || uploading());
    }

    private boolean driven() {
        return state == WheelState.RUNNING || state == WheelState.TESTING || state == WheelState.STOPPING;
    }

    /** Works the state out from its causes, and reports a change. */
    private void settle(long nowNanos) {
        if (contact.phase() != WheelConnection.Phase.JOINED) {
            health.forget();
            become(contact.phase().state, contact.reason());
        } else if (trust.standing() != WheelIsolation.Standing.TRUSTED
                && trust.standing() != WheelIsolation.Standing.ON_TRIAL) {
            become(WheelState.ISOLATED, trust.reason());
        } else if (protection.tripped()) {
            if (state != WheelState.FAULTED) {
                become(
                        WheelState.FAULTED,
                        flags()
                                + (protection.spent(nowNanos)
                                        ? "; it is not cleared again today unless commanded"
                                        : ""));
            }
        } else if (!wanted()) {
            become(WheelState.STOPPING, switchedOn ? "the spacecraft does not allow it to run" : "commanded");
        } else if (trust.standing() == WheelIsolation.Standing.ON_TRIAL) {
            become(WheelState.TESTING, trust.reason());
        } else {
            become(
                    WheelState.RUNNING,
                    switch (state) {
                        case FAULTED -> "its flags are clear";
                        case ISOLATED, TESTING -> trust.reason();
                        case STOPPING -> "it is allowed to run again";
                        default -> contact.reason();
                    });
        }
    }

    private void become(WheelState next, String reason) {
        WheelState from = state;
        state = next;
        if (from != next) {
            listener.wheelChanged(settings.name(), from, next, reason);
        }
    }
}
