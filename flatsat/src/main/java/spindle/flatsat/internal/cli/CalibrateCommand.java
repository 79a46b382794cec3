package spindle.flatsat.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "calibrate", description = "Fits the magnetometer's calibration to logged telemetry.")
final class CalibrateCommand {}
