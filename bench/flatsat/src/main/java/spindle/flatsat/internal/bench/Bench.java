package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.physics.Actuation;
import spindle.flatsat.internal.physics.FerroRing;
import spindle.flatsat.internal.physics.Plant;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.link.internal.GroundLink;
import spindle.scheduler.VirtualClock;

/** A spacecraft on the table: its computers, its wheels, coils and sensors, and the plant that they act on. */
public final class Bench {
    /** Hears what happens to the hardware, as it happens. */
    public interface Listener {
        /** A flight program has been built or, on one of several computers, has taken control. It has driven nothing. */
        default void started(Flight flight) {}

        default void stopped() {}

        /** The power switch of the wheel with this index has opened. */
        default void switchedOff(int wheel) {}

        /** One of several computers has driven something that they share. What it switches off as it ends is left out. */
        default void drove(Computer computer, String what) {}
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
    private final Outside outside;
    private final SplittableRandom random;
    private final PeerNetwork network;
    private final List<Computer> computers = new ArrayList<>();
    private final Optional<Pointing> pointing;
    private final List<Listener> listeners = new ArrayList<>();
    private Computer leader;
    private @Nullable Computer running;
    private @Nullable CanRig can;
    private @Nullable Flight announced;
    private long stepEndNanos = Plant.STEP_NANOS;
    private boolean ended;

    /** Makes a bench with one computer. It builds the flight program too, but runs none of it yet. */
    public Bench(Configuration configuration, WheelRig wheels, Plant plant, Outside outside) throws IOException {
        this(List.of(configuration), 0, wheels, plant, outside);
    }

    /**
     * Makes a bench with a computer for each configuration. Several computers begin as standbys when the bench runs.
     *
     * @param seed draws the delays between several computers
     */
    public Bench(List<Configuration> nodes, long seed, WheelRig wheels, Plant plant, Outside outside)
            throws IOException {
        configuration = nodes.get(0);
        this.outside = outside;
        random = new SplittableRandom(seed).split();
        network = new PeerNetwork(nodes.size(), clock, random.split());
        FlightConfig config = configuration.config();
        ferrofluid = new FerroRig(clock, config.ferrofluid().fields());
        release = new ReleaseRig(config.deployment(), () -> driven("the burn wires"));
        this.wheels = wheels;
        this.plant = plant;
        pointing = plant instanceof Spacecraft craft
                ? Optional.of(new Pointing(craft, config.adcs().pointing()))
                : Optional.empty();
        coils = new CoilRig(clock, config.devices().maxDipoleAm2(), () -> driven("the coils"));
        sensors = new SensorRig(
                config, plant.sense().orElseThrow(() -> new IOException("the plant ended before its first step")));
        radio = config.radio().map(it -> new RadioRig(this, outside, it));
        board = new BoardRig(this, outside.hardware().isPresent());
        nodes.forEach(node -> computers.add(new Computer(this, outside, computers.size() + 1, node)));
        leader = computers.get(0);
        if (!redundant()) {
            leader.startIfDue();
        } else if (config.can().isPresent()) {
            can = new CanRig(this);
        }
        wheels.onSwitchOff(wheel -> listeners.forEach(listener -> listener.switchedOff(wheel)));
    }

    /** Adds a listener, which hears at once of a program that is already there. */
    public void listen(Listener listener) {
        announceProgram();
        listeners.add(listener);
        leader.flight().ifPresent(listener::started);
    }

    /**
     * Runs up to a time, or until the plant ends the run. The plant is then up to date, and the flight program has
     * done all that was due before that time, so that what the caller does next comes first.
     */
    public void runUntil(long nanos) throws IOException {
        while (clock.nanos() < nanos && !ended) {
            long idle = Math.min(nanos, stepEndNanos) - clock.nanos();
            for (Computer computer : computers) {
                announceProgram();
                computer.startIfDue();
                announceProgram();
                running = computer;
                idle = Math.min(idle, computer.run());
                running = null;
            }
            clock.advanceTo(clock.nanos() + idle);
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

    /** Returns the computer that took control last. Until one has, that is the first. */
    public Computer computer() {
        return leader;
    }

    /** Returns the computers, in the order of their node numbers. */
    public List<Computer> computers() {
        return Collections.unmodifiableList(computers);
    }

    /** Returns the computer whose tasks are running at this moment. */
    public Optional<Computer> running() {
        return Optional.ofNullable(running);
    }

    public boolean redundant() {
        return computers.size() > 1;
    }

    public PeerNetwork network() {
        return network;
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

    SplittableRandom random() {
        return random;
    }

    /** Returns the bus that the configuration's [can] names, which is made when a computer first opens it. */
    CanRig openCan() {
        if (can == null) {
            can = new CanRig(this);
        }
        return can;
    }

    Optional<CanRig> can() {
        return Optional.ofNullable(can);
    }

    /** Opens the one ground link, whose commands reach every computer that listens. */
    GroundLink openLink(byte[] dictionaryJson) {
        return outside.openLink(dictionaryJson, command -> computers.forEach(computer -> computer.receive(command)));
    }

    void tookControl(Computer computer) {
        leader = computer;
    }

    void driven(String what) {
        Computer driver = running;
        if (driver != null && redundant()) {
            listeners.forEach(listener -> listener.drove(driver, what));
        }
    }

    private void announceProgram() {
        Flight now = leader.flight().orElse(null);
        if (!Objects.equals(now, announced)) {
            if (announced != null) {
                listeners.forEach(Listener::stopped);
            }
            announced = now;
            if (now != null) {
                listeners.forEach(listener -> listener.started(now));
            }
        }
    }

    private void endStep() throws IOException {
        wheels.advanceTo(stepEndNanos);
        stepEndNanos += Plant.STEP_NANOS;
        FerroRing.Drive phases = ferrofluid.take();
        double computing = computers.stream().mapToDouble(Computer::watts).sum();
        double watts = computing + wheels.watts() + coils.watts() + phases.watts() + release.step();
        pointing.ifPresent(judge -> judge.follow(leader.flight()));
        if (plant instanceof Spacecraft craft) {
            craft.battery().stowWings(release.wingsStowed());
        }
        plant.step(board.world().addTo(new Actuation(wheels.takeTorquesNm(), coils.takeDipoleAm2(), phases, watts)));
        plant.sense().ifPresentOrElse(sensors::take, () -> ended = true);
        computers.forEach(computer -> computer.supervise(sensors.batteryV()));
        board.step();
        outside.step(seconds(), sensors.reading());
    }
}
