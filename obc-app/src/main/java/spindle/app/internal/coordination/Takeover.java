package spindle.app.internal.coordination;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.platform.CanPort;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.redundancy.internal.ComputerChannels;
import spindle.redundancy.internal.Coordinator;
import spindle.redundancy.internal.Leader;

/** The role of a flight program that a standby has started. */
public final class Takeover extends Leader implements Role {
    private final CoordinationConfig config;
    private final Optional<CanPort> can;
    private final Platform platform;

    Takeover(Coordinator coordinator, CoordinationConfig config, Optional<CanPort> can, Platform platform) {
        super(coordinator);
        this.config = config;
        this.can = can;
        this.platform = platform;
    }

    /** Returns the role of a redundant computer that is simulated alone. Its dictionary is that of the real one. */
    public static Role alone(CoordinationConfig config) {
        return new Role() {
            @Override
            public void declare(Parts parts) {
                ComputerChannels.declareAlone(parts.services().dictionary(), config.node());
                parts.scheduler().add(Schedule.COORDINATION, task -> () -> {});
            }
        };
    }

    @Override
    public Optional<Duration> backupWait() {
        return Optional.of(config.backupWait()).filter(wait -> config.node() > 1);
    }

    @Override
    public Optional<CanPort> can() {
        return can;
    }

    @Override
    public void declare(Parts parts) {
        FlightParts flight = new FlightParts(
                parts.scheduler(),
                Set.of(Schedule.COORDINATION, Schedule.CAN),
                parts.services().dictionary(),
                parts.services().store(),
                parts.starts(),
                parts.gate(),
                parts.buses().stream().map(SharedWheelBus::of).toList(),
                parts.logs(),
                platform.tap()::event,
                platform::stepDown);
        parts.scheduler().add(Schedule.COORDINATION, task -> attach(flight));
    }
}
