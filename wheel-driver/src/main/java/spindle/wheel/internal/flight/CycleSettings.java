package spindle.wheel.internal.flight;

import java.time.Duration;

/**
 * How wheels are commanded.
 *
 * @param period the time from one cycle to the next
 */
public record CycleSettings(Duration period, Kind kind, Commanding commanding) {
    /** What one wheel's turn consists of. */
    public enum Kind {
        /** A command that the wheel acknowledges, then a reading of the speed. */
        ACKNOWLEDGED(46),
        /** A command with no reply, then one reading of both the command and the speed. */
        READBACK(40);

        private final int bytes;

        Kind(int bytes) {
            this.bytes = bytes;
        }

        /** Returns the bytes on a serial line for each wheel, without escapes. */
        public int bytes() {
            return bytes;
        }
    }

    /** What is sent while a wheel's speed is to change. */
    public enum Commanding {
        SPEED,
        /** Smoother, but a wheel left so by a dead computer accelerates to its limit. */
        TORQUE
    }
}
