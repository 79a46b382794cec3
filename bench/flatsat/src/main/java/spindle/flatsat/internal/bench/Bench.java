package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.physics.Actuation;
import spindle.flatsat.internal.physics.FerroRing;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.scheduler.VirtualClock;

/** A spacecraft on the table: its computer, its wheels, coils and sensors, and the plant that they act on. */
public final class Bench {
    /** Hears what happens to the hardware, as it happens. */
    public interface Listener {
        /** A flight program has been built, and none of its tasks has run yet. */
        default void started(Flight flight) {}

        default void stopped() {}

        /** The power switch of the wheel with this index has opened. */
        default void switchedOff(int wheel) {}
    }

    private final Configuration configuration;
    private final VirtualClock clock = new VirtualClock(0);
    private final WheelRig wheels;
    private final Plant plant;
    private final CoilRig coils;
    private final FerroRig ferrofluid;
    private final ReleaseRig release;
    private final SensorRig sensors;
    private final Optional<RadioRig> radio;
    private final BoardRig board;
    private final Computer computer;
    private final Optional<Pointing> pointing;
    private final List<Listener> listeners = new ArrayList<>();
    private @Nullable Flight announced;
    private long stepEndNanos = Plant.STEP_NANOS;
    private boolean ended;

    /** Builds the flight program too, but runs none of it yet. */
    public Bench(Configuration configuration, WheelRig wheels, Plant plant, Outside outside) throws IOException {
        this.configuration = configuration;
        FlightConfig config = configuration.config();
        ferrofluid = new FerroRig(clock, config.ferrofluid().fields());
        release = new ReleaseRig(config.deployment());
        this.wheels = wheels;
        this.plant = plant;
        pointing = plant instanceof Spacecraft craft ? Optional.of(new Pointing(craft)) : Optional.empty();
        coils = new CoilRig(clock, config.devices().maxDipoleAm2());
        sensors = new SensorRig(
                plant.sense().orElseThrow(() -> new IOException("the plant ended before its first step")));
        radio = config.radio().map(it -> new RadioRig(this, outside, it));
        board = new BoardRig(this, outside.hardware().isPresent());
        computer = new Computer(this, outside);
        computer.startIfDue();
        wheels.onSwitchOff(wheel -> listeners.forEach(listener -> listener.switchedOff(wheel)));
    }

    /** Adds a listener, which hears at once of a program that is already there. */
    public void listen(Listener listener) {
        announceProgram();
        listeners.add(listener);
        computer.flight().ifPresent(listener::started);
    }

    /**
     * Runs up to a time, or until the plant ends the run. The plant is then up to date, and the flight program has
     * done all that was due before that time, so that what the caller does next comes first.
     */
    public void runUntil(long nanos) throws IOException {
        while (clock.nanos() < nanos && !ended) {
            announceProgram();
            computer.startIfDue();
            announceProgram();
            long idle = computer.run();
            clock.advanceTo(clock.nanos() + Math.min(idle, Math.min(nanos, stepEndNanos) - clock.nanos()));
            if (clock.nanos() == stepEndNanos) {
                endStep();
            }
        }
        wheels.advanceTo(clock.nanos());
        announceProgram();
    }

    /** Returns the time since the bench began. */
    public long nanos() {
        return clock.nanos();
    }

    public double seconds() {
        return clock.nanos() / 1e9;
    }

    public boolean ended() {
        return ended;
    }

    /** Returns the configuration that the hardware was built to, without the ground's parameters. */
    public FlightConfig config() {
        return configuration.config();
    }

    Configuration configuration() {
        return configuration;
    }

    public FerroRig ferrofluid() {
        return ferrofluid;
    }

    public ReleaseRig release() {
        return release;
    }

    public Optional<RadioRig> radio() {
        return radio;
    }

    public WheelRig wheels() {
        return wheels;
    }

    public CoilRig coils() {
        return coils;
    }

    public SensorRig sensors() {
        return sensors;
    }

    public Computer computer() {
        return computer;
    }

    public Plant plant() {
        return plant;
    }

    BoardRig board() {
        return board;
    }

    Optional<Pointing> pointing() {
        return pointing;
    }

    private void announceProgram() {
        Flight now = computer.flight().orElse(null);
        if (!Objects.equals(now, announced)) {
            announced = now;
            listeners.forEach(now == null ? Listener::stopped : listener -> listener.started(now));
        }
    }

    private void endStep() throws IOException {
        wheels.advanceTo(stepEndNanos);
        stepEndNanos += Plant.STEP_NANOS;
        FerroRing.Drive phases = ferrofluid.take();
        double watts = computer.watts() + wheels.watts() + coils.watts() + phases.watts() + release.step();
        pointing.ifPresent(judge -> judge.follow(computer.flight().flatMap(Flight::goal)));
        if (plant instanceof Spacecraft craft) {
            craft.battery().stowWings(release.wingsStowed());
        }
        plant.step(board.world().addTo(new Actuation(wheels.takeTorquesNm(), coils.takeDipoleAm2(), phases, watts)));
        plant.sense().ifPresentOrElse(sensors::take, () -> ended = true);
        computer.supervise(sensors.batteryV());
        board.step();
    }
}
