package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Heat;
import spindle.emulator.internal.physics.Mechanics;

/** The seven latching fault flags, their thresholds and their mask (RW4 ICD 12.1). */
final class Rw4Faults {
    private static final int FAULT_OVERTEMP0 = 0x70;
    private static final int FAULT_UNDERTEMP2 = 0x71;
    private static final int FAULT_OVERTEMP3 = 0x72;
    private static final int FAULT_TEMP_DELTA = 0x73;
    private static final int FAULT_OVERSPEED = 0x74;
    private static final int FAULT_OVERCURRENT = 0x75;

    private static final int FLAGS_ACTIVE = 0x5D7;
    private static final int FAULTS_MASK = 0x5D8;
    private static final int FLAG_OVERTEMP0 = 0x5D9;
    private static final int FLAG_UNDERTEMP2 = 0x5DA;
    private static final int FLAG_OVERTEMP3 = 0x5DB;
    private static final int FLAG_TEMP_DELTA = 0x5DC;
    private static final int FLAG_OVERSPEED = 0x5DD;
    private static final int FLAG_OVERCURRENT = 0x5DE;
    private static final int FLAG_HALL_ERROR = 0x5DF;
    private static final int UNMASKED_FAULT = 0x80;

    private final Edac edac;

    Rw4Faults(Edac edac) {
        this.edac = edac;
    }

    void setFactoryValues(Mechanics mechanics) {
        edac.set(FAULT_OVERTEMP0, 110);
        edac.set(FAULT_UNDERTEMP2, -40);
        edac.set(FAULT_OVERTEMP3, 105);
        edac.set(FAULT_TEMP_DELTA, 30);
        edac.set(FAULT_OVERSPEED, mechanics.limitRadPerSec() + 100);
        edac.set(FAULT_OVERCURRENT, 8);
    }

    void clear() {
        edac.clear(FLAG_OVERTEMP0, FLAG_HALL_ERROR);
    }

    void compare(Heat heat, boolean hallError) {
        double split = Math.abs(heat.processorCelsius() - heat.transistorCelsius());
        raise(FLAG_OVERTEMP0, heat.windingCelsius() > edac.get(FAULT_OVERTEMP0));
        raise(FLAG_UNDERTEMP2, heat.processorCelsius() < edac.get(FAULT_UNDERTEMP2));
        raise(FLAG_OVERTEMP3, heat.transistorCelsius() > edac.get(FAULT_OVERTEMP3));
        raise(FLAG_TEMP_DELTA, split > edac.get(FAULT_TEMP_DELTA));
        raise(FLAG_OVERSPEED, Math.abs(edac.get(Edac.SPEED)) > edac.get(FAULT_OVERSPEED));
        raise(FLAG_HALL_ERROR, hallError);
    }

    /** Returns whether the current stops the drive. */
    boolean compareCurrent(double amps) {
        boolean over = Math.abs(amps) > edac.get(FAULT_OVERCURRENT);
        raise(FLAG_OVERCURRENT, over);
        return over && summarise();
    }

    private void raise(int flag, boolean happened) {
        if (happened) {
            edac.setU8(flag, 1);
        }
    }

    /** Brings FLAGS_ACTIVE up to date, and returns whether a fault that is not masked stops the drive. */
    boolean summarise() {
        int flags = 0;
        for (int flag = FLAG_HALL_ERROR; flag >= FLAG_OVERTEMP0; flag--) {
            flags = flags << 1 | Math.min(1, edac.u8(flag));
        }
        boolean tripped = (flags & ~edac.u8(FAULTS_MASK)) != 0;
        edac.setU8(FLAGS_ACTIVE, tripped ? flags | UNMASKED_FAULT : flags);
        return tripped;
    }
}
