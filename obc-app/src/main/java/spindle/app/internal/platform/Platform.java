package spindle.app.internal.platform;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.config.CanConfig;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.config.PinName;
import spindle.app.internal.runtime.SystemClock;
import spindle.board.CanLink;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.board.internal.Datagrams;
import spindle.board.internal.ReleaseBus;
import spindle.board.internal.Worker;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.radio.modem.Modem;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.storage.internal.Disk;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.flight.FlightBus;

/** Everything outside the flight logic. Each method that makes something is called once, at start-up. */
public interface Platform extends SystemClock {
    MonotonicClock clock();

    /** Returns a number that no other start has had. */
    long nonce();

    /** Returns what is wrong with the computer itself. */
    List<String> selfTest();

    /** Asks for an orderly end, after which the program is started again. It returns at once. */
    void restart();

    Worker worker(String name);

    /**
     * Runs a check at least ten times a second, even while the flight thread hangs. The check must not block. A platform
     * whose tasks never hang need not run it.
     */
    default void monitor(String name, Runnable check) {}

    FlightBus bus(BusSettings settings, CycleSettings cycle);

    /** Returns an output, without changing its state. */
    OutputPin output(PinName pin);

    InputPin input(PinName pin);

    /** Returns a chip on {@code /dev/i2c-N}, without touching it. Its calls block, so they belong on a worker. */
    I2cDevice i2c(int bus, int address);

    /** Returns a chip on {@code /dev/spidevN.M}, without touching it. Its calls block, so they belong on a worker. */
    SpiDevice spi(int bus, int chipSelect, int hertz, int mode);

    /** Returns a serial port, without opening it. Its calls block, so they belong on a worker. */
    SerialLink serial(String port, int baud);

    Devices devices();

    /** Returns one of the configuration's release buses. */
    ReleaseBus releaseBus(String name);

    Disk disk();

    /** Returns the key that commands are signed with. Without one, no command is taken. */
    Optional<CommandKey> key();

    /** Opens the link to the ground, if there is one. It hands on command bytes from any thread. */
    Optional<GroundLink> link(byte[] dictionaryJson, Consumer<byte[]> commands);

    /** Returns the ends of the configured radio, without touching a device. */
    Modem modem();

    TelemetryTap tap();

    /** Returns the one folder that files from the ground go to, and files for the ground come from. */
    Disk files();

    /** Asks for an end after which this computer is a standby, even where nothing would start it again. */
    default void stepDown() {
        restart();
    }

    /** Returns the CAN port for the spacecraft's own messages. */
    CanLink can(CanConfig config);

    /** Opens the way to the other computers, on UDP. A platform that only ever flies alone has none. */
    default Datagrams peers(CoordinationConfig config) {
        throw new UnsupportedOperationException("this platform has no redundant computers");
    }

    /** Returns the state folder, if it is one of this machine's. */
    default Optional<Path> stateFolder() {
        return Optional.empty();
    }

    /** Opens the console, if there is one. */
    default Optional<Terminal> terminal() {
        return Optional.empty();
    }

    /** Adds the tasks and commands that only this kind of platform has. */
    default void addOwnTasks(Scheduler scheduler, Services services) {}
}
