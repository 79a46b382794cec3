package spindle.flatsat.internal.crew;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.coordination.Standby;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Program;
import spindle.emulator.internal.VirtualLink;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Stamp;

/** One redundant computer: its disk, which lasts, and the programs that come and go on it. */
final class Member {
    private static final long RESTART_NANOS = 2_000_000_000;

    final int node;
    final MemoryDisk disk = new MemoryDisk();
    final MemoryDisk files = new MemoryDisk();
    final VirtualLink link;
    /** Counts this computer's starts. */
    int start;

    @Nullable
    Consumer<byte[]> uplink;

    boolean restartAsked;
    boolean ending;
    /** Stands between each start and the bench, so that a test can break the flight program. */
    UnaryOperator<Platform> wiring = UnaryOperator.identity();

    private final Crew crew;
    private final Configuration configuration;
    private @Nullable Program program;
    private long wakeNanos;

    Member(Crew crew, int node, Configuration configuration, VirtualLink link) {
        this.crew = crew;
        this.node = node;
        this.configuration = configuration;
        this.link = link;
    }

    /** Returns the flight program, if this computer has control and is not paused. */
    Optional<Flight> flying() {
        return awake()
                        && program instanceof Flight flight
                        && "IN_CONTROL".equals(Crew.read(flight, "computer." + node + ".state"))
                ? Optional.of(flight)
                : Optional.empty();
    }

    boolean awake() {
        return program != null && crew.nanos() >= wakeNanos;
    }

    /** Returns the time by which a standby stamps its events. */
    Optional<Stamp> standbyTime() {
        return program instanceof Standby standby ? Optional.of(standby.now()) : Optional.empty();
    }

    void kill(long forNanos) {
        program = null;
        uplink = null;
        restartAsked = false;
        wakeNanos = crew.nanos() + forNanos;
    }

    void pause(long forNanos) {
        wakeNanos = Math.max(wakeNanos, crew.nanos() + forNanos);
    }

    /** Does all that is due, and returns how long it is until more is. */
    long run() {
        if (crew.nanos() < wakeNanos) {
            return wakeNanos - crew.nanos();
        }
        if (program == null) {
            start++;
            link.catchUp(crew.nanos());
            link.dropUnread();
            program = new Standby(configuration, wiring.apply(new MemberPlatform(crew, this)));
        }
        Program running = program;
        running.scheduler().runReady();
        if (running.successor().isPresent()) {
            running.finish();
            program = running.successor().get().get();
            pause(crew.buildNanos());
            return 0;
        }
        if (restartAsked) {
            ending = true;
            running.switchOffs().forEach(Runnable::run);
            running.finish();
            ending = false;
            kill(RESTART_NANOS);
            return RESTART_NANOS;
        }
        return running.scheduler().idleNanos();
    }
}
