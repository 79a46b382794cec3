package spindle.link.internal.radio;

import org.jspecify.annotations.Nullable;

/** Finds frames in a stream of bits and puts their packets together. A lost frame costs the packets then under way. */
public final class DownlinkDecoder implements BitListener {
    /** Hears what is recovered. */
    public interface Listener extends SegmentReader.Listener {
        /** Comes before the frame's packets. {@code lost} frames were sent since the last one heard, if that is known. */
        void frame(Frame frame, int correctedBytes, int lost);
    }

    private final int satellite;
    private final Listener listener;
    private final SyncSearch search = new SyncSearch(Frame.SYNC, Block.symbols(Frame.BYTES));
    private final SegmentReader segments;
    private @Nullable Frame last;

    public DownlinkDecoder(int satellite, Listener listener) {
        this.satellite = satellite;
        this.listener = listener;
        segments = new SegmentReader(listener);
    }

    @Override
    public void bit(boolean one) {
        if (search.take(one)) {
            Block.read(search.symbols(), Frame.BYTES).ifPresent(this::take);
        }
    }

    private void take(Block.Recovered block) {
        if (!Frame.intact(block.data)) {
            if (search.exact()) {
                listener.ignored("a frame fails its CRC");
            }
            return;
        }
        Frame frame = Frame.read(block.data).orElse(null);
        if (frame == null || frame.sender().satellite() != satellite) {
            // A rotated code word is one too, so a false sync word near a true one gives a block, with no sound header.
            if (search.exact()) {
                listener.ignored(
                        frame == null
                                ? "a frame is of another protocol"
                                : "a frame is from satellite " + frame.sender().satellite() + ", not " + satellite);
            }
            return;
        }
        Frame before = last;
        last = frame;
        boolean sameStart = before != null && before.epoch() == frame.epoch();
        int lost = before != null && sameStart ? (frame.count() - before.count() - 1) & 0xFFFF : 0;
        if (lost > 0 || !sameStart) {
            segments.dropUnfinished();
        }
        listener.frame(frame, block.corrected, lost);
        segments.read(frame.segments(block.data));
    }
}
