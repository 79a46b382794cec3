package spindle.emulator.internal.physics;

/** The windings and their inverter: a resistance and a back-EMF, with no inductance. */
public final class Motor {
    public static final double NOMINAL_SUPPLY_VOLTS = 28;
    /** Stands for a Hall code when the sensors choose the winding pair. */
    public static final int COMMUTATED = 0;

    private final double ohms;
    private final double siemens;
    private double supplyVolts = NOMINAL_SUPPLY_VOLTS;
    private Drive drive = Drive.OFF;
    private double demand;
    private int heldCode = COMMUTATED;

    Motor(Mechanics mechanics) {
        ohms = mechanics.ohms();
        siemens = 1 / ohms;
    }

    /**
     * Drives the windings until further notice. A demand that is no number turns the drive off.
     *
     * @param demand volts or amps, as the drive takes them
     * @param heldCode the Hall code, 1 to 6, whose winding pair is driven wherever the rotor is, or {@link #COMMUTATED}
     */
    public void drive(Drive drive, double demand, int heldCode) {
        this.drive = Double.isNaN(demand) ? Drive.OFF : drive;
        this.demand = demand;
        this.heldCode = heldCode;
    }

    public void coast() {
        drive(Drive.OFF, 0, COMMUTATED);
    }

    public boolean driven() {
        return drive != Drive.OFF;
    }

    public int heldCode() {
        return heldCode;
    }

    public double supplyVolts() {
        return supplyVolts;
    }

    public void setSupplyVolts(double volts) {
        supplyVolts = volts;
    }

    double amps(double emf) {
        return switch (drive) {
            case OFF -> 0;
            case VOLTAGE -> (withinSupply(demand) - emf) * siemens;
            case CURRENT, BLEND -> (withinSupply(demand * ohms + emf) - emf) * siemens;
            case BRAKE -> {
                double shorted = -emf * siemens;
                boolean wrongSign = demand * shorted < 0;
                yield wrongSign || Math.abs(demand) > Math.abs(shorted) ? shorted : demand;
            }
        };
    }

    double volts(double emf) {
        return driven() ? amps(emf) * ohms + emf : 0;
    }

    /** Returns the power taken from the supply; negative in regeneration. */
    double watts(double emf) {
        double watts = volts(emf) * amps(emf);
        return drive == Drive.BRAKE || drive == Drive.BLEND ? Math.max(0, watts) : watts;
    }

    private double withinSupply(double volts) {
        return Math.max(-supplyVolts, Math.min(supplyVolts, volts));
    }
}
