package spindle.emulator.internal.firmware;

import spindle.emulator.internal.physics.Heat;

/** An RW4's derived files (RW4 ICD table 18), with the changes of 3A electronics. */
final class Rw4Telemetry {
    private static final int VBUS = 0x03;
    private static final int RAIL_6V = 0x09;
    private static final int TEMP1 = 0x11;
    private static final int ADC_CALIBRATE = 0x1D;
    private static final int SLEEP_DUTY = 0x5A;
    private static final int DCDC_FREQ = 0x5B;
    private static final int TEMP_R0 = 0x80;
    private static final int TEMP_R2 = 0x81;
    private static final int TEMP_R3 = 0x82;
    private static final int ADC_RAW_VBUS = 0x83;
    private static final int ADC_RAW_VCC = 0x84;

    private static final double VCC_VOLTS = 3.3;
    private static final double VDD_VOLTS = 1.5;
    private static final double ADC_OFFSET = 0.01;
    private static final double THERMISTOR_OHMS = 10_000;
    private static final double THERMISTOR_BETA_KELVIN = 3435;
    private static final double ZERO_CELSIUS = 273.15;

    private final Chip chip;
    private final Heat heat;
    private final Telemetry shared;

    Rw4Telemetry(Chip chip, SpeedLoop loop) {
        this.chip = chip;
        heat = chip.mechanism.heat();
        shared = new Telemetry(chip, loop);
    }

    void refresh(int file) {
        switch (file) {
            case VBUS -> shared.setMeasured(file, chip.mechanism.motor().supplyVolts());
            case Edac.VCC -> shared.setMeasured(file, VCC_VOLTS);
            case Edac.PWM -> chip.edac.set(file, chip.mechanism.duty());
            case SLEEP_DUTY -> shared.setMeasured(file, chip.edac.u8(Edac.IDLE_INHIBIT) == 0 ? 0.7 : 0);
            case DCDC_FREQ -> shared.setMeasured(file, 100_000);
            case TEMP_R0 -> shared.setMeasured(file, ohms(heat.windingCelsius()));
            case TEMP_R2 -> shared.setMeasured(file, ohms(heat.processorCelsius()));
            case TEMP_R3 -> shared.setMeasured(file, ohms(heat.transistorCelsius()));
            case ADC_RAW_VBUS -> shared.setMeasured(file, chip.mechanism.motor().supplyVolts() / 65);
            case ADC_RAW_VCC -> shared.setMeasured(file, 0.5);
            default -> {
                if (chip.family == Family.RW4_3A) {
                    refreshSince3A(file);
                } else {
                    refreshBefore3A(file);
                }
            }
        }
    }

    /** Files 0x85 to 0x88 are ADC_RAW_ TEMP0, TEMP2, TEMP3 and CALIBRATE. */
    private void refreshBefore3A(int file) {
        switch (file) {
            case 0x85 -> setRatio(file, heat.windingCelsius());
            case 0x86 -> setRatio(file, heat.processorCelsius());
            case 0x87 -> setRatio(file, heat.transistorCelsius());
            case 0x88, ADC_CALIBRATE -> shared.setMeasured(file, ADC_OFFSET);
            default -> shared.refresh(file);
        }
    }

    /** Files 0x85 to 0x8A are ADC_RAW_ 6V, TEMP0, TEMP1, TEMP2, TEMP3 and CALIBRATE. */
    private void refreshSince3A(int file) {
        switch (file) {
            case Edac.VDD -> shared.setMeasured(file, VDD_VOLTS);
            case RAIL_6V -> shared.setMeasured(file, 6);
            case TEMP1 -> shared.setCelsius(file, heat.windingCelsius());
            case 0x85 -> shared.setMeasured(file, 0.6);
            case 0x86, 0x87 -> setRatio(file, heat.windingCelsius());
            case 0x88 -> setRatio(file, heat.processorCelsius());
            case 0x89 -> setRatio(file, heat.transistorCelsius());
            case 0x8A -> shared.setMeasured(file, ADC_OFFSET);
            default -> shared.refresh(file);
        }
    }

    private void setRatio(int file, double celsius) {
        double ohms = ohms(celsius);
        shared.setMeasured(file, ohms / (ohms + THERMISTOR_OHMS));
    }

    private static double ohms(double celsius) {
        double inverse = 1 / (celsius + ZERO_CELSIUS) - 1 / (25 + ZERO_CELSIUS);
        return THERMISTOR_OHMS * StrictMath.exp(THERMISTOR_BETA_KELVIN * inverse);
    }
}
