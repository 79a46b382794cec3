package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Mechanism;

/** The derived files that both families have. A reading stays the same for the length of a control frame. */
final class Telemetry {
    private static final double CELSIUS_NOISE = 0.05;
    private static final double RELATIVE_NOISE = 0.001;

    private final Chip chip;
    private final SpeedLoop loop;
    /** Apart from the loop's own, so that reading a gain does not change the control. */
    private final GainSchedule gains;

    Telemetry(Chip chip, SpeedLoop loop) {
        this.chip = chip;
        this.loop = loop;
        gains = new GainSchedule(chip.edac);
    }

    void refresh(int file) {
        Edac edac = chip.edac;
        Mechanism mechanism = chip.mechanism;
        switch (file) {
            case Edac.TEMP0 -> setCelsius(file, mechanism.heat().windingCelsius());
            case Edac.TEMP2 -> setCelsius(file, mechanism.heat().processorCelsius());
            case Edac.TEMP3 -> setCelsius(file, mechanism.heat().transistorCelsius());
            case Edac.MOMENTUM -> edac.set(file, edac.get(Edac.SPEED) * edac.get(Edac.INERTIA));
            case Edac.HALL_DIGITAL -> edac.set(file, mechanism.hall().code());
            case Edac.SPEED_P_GAIN, Edac.SPEED_I_GAIN, Edac.SPEED_D_GAIN -> {
                gains.compute(loop.targetRadPerSec());
                edac.set(Edac.SPEED_P_GAIN, gains.proportional());
                edac.set(Edac.SPEED_I_GAIN, gains.integral());
                edac.set(Edac.SPEED_D_GAIN, gains.derivative());
            }
            default -> {}
        }
    }

    void setCelsius(int file, double celsius) {
        chip.edac.set(file, celsius + CELSIUS_NOISE * noise(file));
    }

    /** Stores a value as a converter would measure it. */
    void setMeasured(int file, double value) {
        chip.edac.set(file, value * (1 + RELATIVE_NOISE * noise(file)));
    }

    private double noise(int file) {
        return chip.noise.signed(Double.doubleToLongBits(chip.mechanism.seconds()) * 257 + file);
    }
}
