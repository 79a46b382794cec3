package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** A look at one wheel's health, in the time that a cycle leaves over. */
final class HealthPoll extends Job {
    enum Kind {
        /** RW4 only, as are the next three. */
        FLAGS(5),
        THRESHOLDS(30),
        CLEAR_FLAGS(18),
        /** The reset count, and whether the wheel is set to restart itself. */
        RESETS(18),
        HEALTH(48),
        /** The wheel's own counts of upsets and of damaged frames, and its serial number. */
        COUNTS(42);

        private final int dataBytes;

        Kind(int dataBytes) {
            this.dataBytes = dataBytes;
        }
    }

    private static final int FLAGS_ACTIVE = 0x5D7;
    private static final int FIRST_FLAG = 0x5D9;
    // Serial number; both RAMs' upsets; each port's framing and CRC errors. Newer electronics have these too.
    private static final int[] RW4_CHANNELS = {0x05, 0x02, 0x03, 0x07, 0x0A, 0x0E, 0x11};
    // Reset reason, reset count and restart mask. Electronics 3A have none of them, and never restart by themselves.
    private static final int[] RESET_CHANNELS = {0x00, 0x01, 0x1E};
    private static final int[] RW3_CHANNELS = {0x02, 0x05};
    private static final int[] VITAL_FILES = {
        FileNumbers.TEMP0,
        FileNumbers.TEMP2,
        FileNumbers.TEMP3,
        FileNumbers.SPEED_INTEGRATOR,
        FileNumbers.MOTOR_KT,
        FileNumbers.LIMIT_SPEED,
        FileNumbers.LIMIT_CURRENT
    };

    private final WheelSettings wheel;
    private final boolean rw4;

    /** Null when there is nothing to look at. */
    @Nullable
    Kind kind;

    double setPointRadPerSec;

    boolean answered;
    int flags;
    int mask;
    final double[] thresholds = new double[5];
    double windingC;
    double processorC;
    double transistorsC;
    double driveTorqueNm;
    double limitRadPerSec;
    long serial;
    long correctedUpsets;
    long uncorrectedUpsets;
    long damagedFrames;
    boolean countsResets;
    long resetCause;
    long resetCount;
    long restartMask;

    HealthPoll(WheelSettings wheel) {
        this.wheel = wheel;
        rw4 = wheel.model().family() == WheelFamily.RW4;
    }

    @Override
    int dataBytes() {
        return kind == null ? 0 : kind.dataBytes;
    }

    @Override
    void run(NspMaster master, int attempts) throws IOException {
        answered = false;
        answered = switch (Objects.requireNonNull(kind)) {
            case FLAGS -> readFlags(master);
            case THRESHOLDS -> readThresholds(master);
            case CLEAR_FLAGS -> clearFlags(master);
            case RESETS -> readResets(master);
            case HEALTH -> readHealth(master);
            case COUNTS -> rw4 ? readRw4Counts(master) : readRw3Counts(master);
        };
    }

    private boolean readFlags(NspMaster master) throws IOException {
        master.command(address, Code.READ_EDAC).u16(FLAGS_ACTIVE).u8(2);
        if (!acknowledged(master, 4) || master.reply().length() != 4) {
            return false;
        }
        flags = master.reply().u8At(2);
        mask = master.reply().u8At(3);
        return true;
    }

    private boolean readThresholds(NspMaster master) throws IOException {
        NspMessage command = master.command(address, Code.READ_FILE);
        for (int i = 0; i < thresholds.length; i++) {
            command.u8(FileNumbers.RW4_THRESHOLDS + i);
        }
        if (!acknowledged(master, 5 * thresholds.length)) {
            return false;
        }
        for (int i = 0; i < thresholds.length; i++) {
            thresholds[i] = file(master, i);
        }
        return true;
    }

    // A cause that remains sets its flag again in the next control frame (RW4 ICD 12.1).
    private boolean clearFlags(NspMaster master) throws IOException {
        master.command(address, Code.WRITE_EDAC).u16(FIRST_FLAG).u32(0).u16(0).u8(0);
        return acknowledged(master, 9);
    }

    private boolean readResets(NspMaster master) throws IOException {
        NspMessage command = master.command(address, Code.DIAGNOSTIC);
        for (int channel : RESET_CHANNELS) {
            command.u8(channel);
        }
        Outcome answer = master.exchange(5 * RESET_CHANNELS.length, 1);
        countsResets = answer == Outcome.ACK;
        if (countsResets) {
            resetCause = count(master, 0);
            resetCount = count(master, 1);
            restartMask = count(master, 2);
        }
        return answer != Outcome.SILENT;
    }

    private boolean readHealth(NspMaster master) throws IOException {
        NspMessage command = master.command(address, Code.READ_FILE);
        for (int file : VITAL_FILES) {
            command.u8(file);
        }
        if (!rw4) {
            command.u8(FileNumbers.RW3_SEU_COUNT);
        }
        if (!acknowledged(master, 5 * command.length())) {
            return false;
        }
        windingC = file(master, 0);
        processorC = file(master, 1);
        transistorsC = file(master, 2);
        driveTorqueNm = file(master, 3) * file(master, 4);
        if (!rw4) {
            correctedUpsets = (long) file(master, VITAL_FILES.length);
        }
        limitRadPerSec = WheelTransaction.enforce(
                master, address, wheel.limits(), setPointRadPerSec, file(master, 5), file(master, 6));
        return true;
    }

    private boolean readRw4Counts(NspMaster master) throws IOException {
        NspMessage command = master.command(address, Code.DIAGNOSTIC);
        for (int channel : RW4_CHANNELS) {
            command.u8(channel);
        }
        if (!acknowledged(master, 5 * RW4_CHANNELS.length)) {
            return false;
        }
        serial = count(master, 0);
        correctedUpsets = (count(master, 1) & 0xFFFF) + (count(master, 2) & 0xFFFF);
        uncorrectedUpsets = (count(master, 1) >>> 16) + (count(master, 2) >>> 16);
        damagedFrames = count(master, 3) + count(master, 4) + count(master, 5) + count(master, 6);
        return true;
    }

    private boolean readRw3Counts(NspMaster master) throws IOException {
        long sum = 0;
        for (int channel : RW3_CHANNELS) {
            master.command(address, Code.DIAGNOSTIC).u8(channel);
            if (!acknowledged(master, 5)) {
                return false;
            }
            sum += count(master, 0);
        }
        damagedFrames = sum;
        return true;
    }

    private static boolean acknowledged(NspMaster master, int replyLength) throws IOException {
        return master.exchange(replyLength, 1) == Outcome.ACK;
    }

    private static float file(NspMaster master, int index) {
        return master.reply().f32At(5 * index + 1);
    }

    private static long count(NspMaster master, int index) {
        return Integer.toUnsignedLong(master.reply().u32At(5 * index + 1));
    }
}
