package spindle.modes.internal;

import java.time.Duration;
import spindle.modes.internal.DownlinkState.Message;

/** Sends the table its messages: from the battery, the beacon's timers and the command-loss timer. */
public final class SpacecraftMachine {
    /**
     * The thresholds and timers.
     *
     * @param commandLoss zero for no such timer
     * @param fallback the message that it sends
     */
    public record Settings(
            double autosafeV,
            double recoveredV,
            Duration quiet,
            Duration longestBeacon,
            Duration commandLoss,
            Message fallback) {}

    /**
     * All that outlives a restart.
     *
     * @param beforeAutosafe where autosafe leads back to
     */
    public record Memory(
            DownlinkState mode,
            DownlinkState beforeAutosafe,
            boolean batteryLow,
            boolean transponder,
            long uncommandedNanos) {}

    /** Hears each change of state. */
    public interface Listener {
        void changed(DownlinkState from, DownlinkState to, String reason);
    }

    // A dip that is shorter than this is a load's inrush, not an empty battery.
    private static final long BATTERY_NANOS = 2_000_000_000;
    private static final int BEACON_FRAMES = 2;

    private final Listener listener;
    private Settings settings;
    private DownlinkState state;
    private DownlinkState beforeAutosafe;
    private boolean batteryLow;
    private boolean transponder;
    private long commandNanos;
    private long stateNanos;
    private long agreedNanos;
    private int frames;

    public SpacecraftMachine(Settings settings, Memory memory, Listener listener, long nowNanos) {
        this.settings = settings;
        this.listener = listener;
        // A safe start is quiet, so that a loop of restarts does not become a loop of beacons.
        state = memory.mode().mode();
        beforeAutosafe = memory.beforeAutosafe();
        batteryLow = memory.batteryLow();
        transponder = memory.transponder();
        commandNanos = nowNanos - memory.uncommandedNanos();
        stateNanos = nowNanos;
        // A battery that is low at the very start is believed at once, before any load is switched on.
        agreedNanos = batteryLow ? nowNanos : nowNanos - BATTERY_NANOS;
    }

    public void use(Settings changed) {
        settings = changed;
    }

    public DownlinkState state() {
        return state;
    }

    /** Returns whether the battery has been under the autosafe voltage, and not yet over the higher one; in any state. */
    public boolean batteryLow() {
        return batteryLow;
    }

    public boolean transponderOn() {
        return transponder && state.operating();
    }

    public void enableTransponder(boolean enabled) {
        transponder = enabled;
    }

    public Memory memory(long nowNanos) {
        return new Memory(state.mode(), beforeAutosafe, batteryLow, transponder, nowNanos - commandNanos);
    }

    /** An authentic command has come from the ground. */
    public void heardGround(long nowNanos) {
        commandNanos = nowNanos;
    }

    /** A frame of telemetry has left the transmitter. */
    public void frameSent(long nowNanos) {
        if (state.beacon() && ++frames == BEACON_FRAMES) {
            send(Message.TELEM_DONE, "the beacon has been sent", nowNanos);
        }
    }

    public void send(Message message, String reason, long nowNanos) {
        DownlinkState from = state;
        state = from.after(message);
        if (state != from) {
            beforeAutosafe = message == Message.ENTER_AUTOSAFE ? from : beforeAutosafe;
            stateNanos = nowNanos;
            frames = 0;
            listener.changed(from, state, reason);
        }
    }

    /** An invalid voltage, NaN, changes nothing. */
    public void step(double batteryV, long nowNanos) {
        boolean crossed = batteryLow ? batteryV > settings.recoveredV() : batteryV < settings.autosafeV();
        if (!crossed) {
            agreedNanos = Double.isNaN(batteryV) && nowNanos - agreedNanos >= BATTERY_NANOS ? agreedNanos : nowNanos;
        } else if (nowNanos - agreedNanos >= BATTERY_NANOS) {
            batteryLow = !batteryLow;
            agreedNanos = nowNanos;
        }
        long loss = settings.commandLoss().toNanos();
        if (loss > 0 && nowNanos - commandNanos >= loss) {
            commandNanos = nowNanos;
            if (state.mode() != DownlinkState.AUTOSAFE || settings.fallback() == Message.ENTER_SAFE) {
                send(
                        settings.fallback(),
                        "no command has come for " + settings.commandLoss().toSeconds() + " s",
                        nowNanos);
            } else {
                beforeAutosafe = state.after(settings.fallback());
            }
        }
        if (batteryLow) {
            send(Message.ENTER_AUTOSAFE, "the battery is low", nowNanos);
        } else if (state.mode() == DownlinkState.AUTOSAFE) {
            send(
                    beforeAutosafe == DownlinkState.SCIENCE ? Message.ENTER_SCIENCE : Message.ENTER_HEALTH,
                    "the battery has recovered",
                    nowNanos);
        }
        if (nowNanos - stateNanos >= (state.beacon() ? settings.longestBeacon() : settings.quiet()).toNanos()) {
            send(state.beacon() ? Message.BEACON_TIMEOUT : Message.IDLE_TIMEOUT, "its time is up", nowNanos);
        }
    }
}
