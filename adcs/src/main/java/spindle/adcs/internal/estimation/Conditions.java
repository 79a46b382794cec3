package spindle.adcs.internal.estimation;

/** What the sensors' errors depend on at present. All the filters share it. */
final class Conditions {
    final ChipTemperature gyro = new ChipTemperature();
    final ChipTemperature magnetometer = new ChipTemperature();
    final FieldErrorLevel fieldError = new FieldErrorLevel();
    boolean panelsLit;
}
