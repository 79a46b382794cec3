package spindle.app.internal.flight;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.config.PinName;
import spindle.app.internal.task.Devices;
import spindle.app.internal.task.TelemetryTap;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.scheduler.MonotonicClock;
import spindle.storage.internal.Disk;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.FlightBus;

/** Everything outside the flight logic. Each method that makes something is called once, at start-up. */
public interface Platform {
    MonotonicClock clock();

    /** Returns UTC, if it is known. It may jump. */
    Optional<Instant> utc();

    /** Returns a number that no other start has had. */
    long nonce();

    Worker worker(String name);

    FlightBus bus(BusSettings settings);

    /** Returns the power switch of a wheel, without changing its state. */
    OutputPin wheelSwitch(String wheel, PinName pin);

    Devices devices();

    Disk disk();

    /** Returns the key that commands are signed with. Without one, no command is taken. */
    Optional<CommandKey> key();

    /** Opens the link to the ground, if there is one. It hands on command bytes from any thread. */
    Optional<GroundLink> link(byte[] dictionaryJson, Consumer<byte[]> commands);

    TelemetryTap tap();
}
