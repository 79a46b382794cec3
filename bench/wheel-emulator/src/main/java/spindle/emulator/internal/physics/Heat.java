package spindle.emulator.internal.physics;

/** Three temperatures, each rising over that of the mounting interface with one time constant. */
public final class Heat {
    public static final double ROOM_CELSIUS = 20;

    private static final double WINDING_KELVIN_PER_WATT = 4;
    private static final double PROCESSOR_KELVIN_PER_WATT = 3;
    private static final double TRANSISTOR_KELVIN_PER_WATT = 6;
    private static final double TRANSISTOR_OHMS = 0.1;
    private static final double BOARD_SECONDS = 40;

    private final double ohms;
    private final double windingPerSecond;
    private double interfaceCelsius = ROOM_CELSIUS;
    private double windingFloorCelsius = Double.NEGATIVE_INFINITY;
    private double windingRise;
    private double processorRise;
    private double transistorRise;

    Heat(Mechanics mechanics) {
        ohms = mechanics.ohms();
        windingPerSecond = 1 / (WINDING_KELVIN_PER_WATT * mechanics.windingJoulesPerKelvin());
    }

    void step(double seconds, double amps, double boardWatts) {
        double board = seconds * (1 / BOARD_SECONDS);
        double transistorWatts = boardWatts + amps * amps * TRANSISTOR_OHMS;
        windingRise = towards(windingRise, amps * amps * ohms * WINDING_KELVIN_PER_WATT, seconds * windingPerSecond);
        processorRise = towards(processorRise, boardWatts * PROCESSOR_KELVIN_PER_WATT, board);
        transistorRise = towards(transistorRise, transistorWatts * TRANSISTOR_KELVIN_PER_WATT, board);
    }

    /** Stops short of the subnormal numbers that a long decay would reach, on which arithmetic is very slow. */
    private static double towards(double rise, double target, double fraction) {
        return Math.max(1e-9, rise + (target - rise) * fraction);
    }

    public void setInterfaceCelsius(double celsius) {
        interfaceCelsius = celsius;
    }

    /** Keeps the windings at least this hot; negative infinity lets them go. */
    public void setWindingFloorCelsius(double celsius) {
        windingFloorCelsius = celsius;
    }

    public double windingCelsius() {
        return Math.max(windingFloorCelsius, interfaceCelsius + windingRise);
    }

    public double processorCelsius() {
        return interfaceCelsius + processorRise;
    }

    public double transistorCelsius() {
        return interfaceCelsius + transistorRise;
    }
}
