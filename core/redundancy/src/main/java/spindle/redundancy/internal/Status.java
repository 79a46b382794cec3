package spindle.redundancy.internal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spindle.link.internal.UsedCounters;

/**
 * What each computer tells the others, five times a second and at each change. The fields go in this order, big-endian:
 * the first five as u8, and the rest as 64 bits each. The counters are their highest in their place, and the low one at
 * the very end; a status without that says that all up to the highest are used.
 *
 * <p>An epoch here has the number of {@code preflight init}s in its upper half, so that it rises even at those.
 *
 * @param trusting the nodes whose copy this computer will keep up to date for a lease, a bit for each
 * @param sure whether it knows of every command that has run
 * @param successor the node that has been given first claim, or 0
 * @param epoch its own if it claims or has control, and else that of the computer that has
 * @param millis the time in that epoch
 * @param nextEpoch above every epoch that it has heard of
 * @param piece the piece that it is receiving, and {@code offset} how much of that it has
 */
record Status(
        ControlState state,
        int trusting,
        boolean sure,
        boolean storageOk,
        int successor,
        long epoch,
        long millis,
        long nextEpoch,
        UsedCounters counters,
        Version version,
        long nextWholeOrbit,
        long nextEvent,
        long piece,
        long offset,
        long uptimeSeconds) {
    private static final List<ControlState> STATES = List.of(ControlState.values());
    private static final int FIELDS_AFTER_COUNTERS = 7;

    static Status read(ByteBuffer in) {
        return new Status(
                STATES.get(in.get() & 3),
                in.get(),
                in.get() != 0,
                in.get() != 0,
                in.get(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                counters(in),
                new Version(in.getLong(), in.getLong()),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong());
    }

    private static UsedCounters counters(ByteBuffer in) {
        UsedCounters all = UsedCounters.upTo(in.getLong());
        int lowAt = in.position() + FIELDS_AFTER_COUNTERS * Long.BYTES;
        return lowAt < in.limit() ? new UsedCounters(in.getLong(lowAt), all.high()) : all;
    }

    byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(5 + 12 * Long.BYTES);
        IntStream.of(STATES.indexOf(state), trusting, sure ? 1 : 0, storageOk ? 1 : 0, successor)
                .forEach(each -> out.put((byte) each));
        LongStream.of(
                        epoch,
                        millis,
                        nextEpoch,
                        counters.highest(),
                        version.epoch(),
                        version.count(),
                        nextWholeOrbit,
                        nextEvent,
                        piece,
                        offset,
                        uptimeSeconds,
                        counters.low())
                .forEach(out::putLong);
        return out.array();
    }
}
