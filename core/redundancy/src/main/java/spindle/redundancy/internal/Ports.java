package spindle.redundancy.internal;

import java.util.List;
import spindle.board.internal.Datagrams;
import spindle.link.internal.CommandKey;
import spindle.scheduler.MonotonicClock;

/**
 * All that coordination needs of the computer that it runs on.
 *
 * @param nonce a number that no other start has had
 * @param key the command key, from which that of the messages is derived with the spacecraft's {@code id}
 */
public record Ports(
        MonotonicClock clock,
        long nonce,
        String id,
        CommandKey key,
        Datagrams datagrams,
        ControlLines lines,
        List<SharedBus> buses) {}
