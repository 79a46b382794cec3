package spindle.adcs.internal.estimation;

import spindle.adcs.internal.SensorModel;

/** What the filter estimates besides the attitude. */
enum Term {
    /** At the reference temperature. */
    GYRO_BIAS(true),
    GYRO_BIAS_PER_C(true),
    GYRO_SCALE(true),
    MAG_BIAS(true),
    MAG_BIAS_PER_C(true),
    MAG_PANEL_BIAS(true),
    /** A scale error that the three axes share. */
    MAG_GAIN(true),
    MAG_SCALE(true),
    MAG_ALIGNMENT(true),
    /** The part of the delay that flight has not been told. */
    MAG_DELAY(false),
    /** The true field less the model's, in reference axes. */
    FIELD_ERROR(false),
    CELL_GAIN(true),
    /** The share by which the Earth in view is brighter than usual. */
    ALBEDO(false),
    /** What is left in each cell, such as clouds on its own side, in units of its expected size. */
    CELL_ERROR(false);

    /* An albedo of 0.3 +/- 0.15 changes by about 0.1 in the five minutes for which a place stays in view. */
    private static final double ALBEDO_SHARE = 0.7;
    private static final double ALBEDO_SECONDS = 3000;
    private static final double CELL_ERROR_SECONDS = 300;
    private static final double FIELD_ERROR_SECONDS = 1000;
    private static final double MAG_GAIN_SHARE = 0.05;
    private static final double UNTOLD_DELAY_SECONDS = 0.1;

    /** Whether it is a property of a sensor, and so worth keeping over a restart. */
    final boolean calibration;

    Term(boolean calibration) {
        this.calibration = calibration;
    }

    int size(SensorModel sensors) {
        int cells = sensors.sun().cells().size();
        return switch (this) {
            case MAG_GAIN, MAG_DELAY -> 1;
            case ALBEDO -> Math.min(1, cells);
            case CELL_GAIN, CELL_ERROR -> cells;
            default -> 3;
        };
    }

    /** Returns its standard deviation before any measurement. The share is that of the magnetometer's bias. */
    double prior(SensorModel sensors, double share) {
        return switch (this) {
            case GYRO_BIAS -> sensors.gyro().bias();
            case GYRO_BIAS_PER_C -> sensors.gyro().biasPerC();
            case GYRO_SCALE -> sensors.gyro().scale();
            case MAG_BIAS -> share * sensors.field().bias();
            case MAG_BIAS_PER_C -> sensors.field().biasPerC();
            case MAG_PANEL_BIAS -> sensors.field().panelBias();
            case MAG_GAIN -> MAG_GAIN_SHARE;
            case MAG_SCALE -> sensors.field().scale();
            case MAG_ALIGNMENT -> sensors.field().alignmentRad();
            case MAG_DELAY -> UNTOLD_DELAY_SECONDS;
            case FIELD_ERROR -> FieldErrorLevel.FIRST_T;
            case CELL_GAIN -> sensors.sun().cellGain();
            case ALBEDO -> ALBEDO_SHARE;
            case CELL_ERROR -> 1;
        };
    }

    /** Returns the time in which it forgets its value; infinite if it only wanders. */
    double correlationSeconds() {
        return switch (this) {
            case FIELD_ERROR -> FIELD_ERROR_SECONDS;
            case ALBEDO -> ALBEDO_SECONDS;
            case CELL_ERROR -> CELL_ERROR_SECONDS;
            default -> Double.POSITIVE_INFINITY;
        };
    }
}
