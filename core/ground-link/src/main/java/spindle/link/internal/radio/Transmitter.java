package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import spindle.telemetry.internal.Stamp;

/**
 * Makes the bits of one transmission after another, a frame only when its first bit is wanted, and follows them out.
 *
 * <pre>
 * arbitrary 8b10b symbols | sync word | frame | sync word | frame ... | at a beacon's end: sync word | alternating bits
 * </pre>
 *
 * <p>FoxTelem decodes what lies between two sync words, hence the last one.
 */
public final class Transmitter {
    private record Leaving(long endBit, List<PacketQueue> ended, long spell) {}

    private final RadioLink link;
    private final Frame.Sender sender;
    private final long leadInBits;
    private final long leadOutBits;
    private final Supplier<byte[]> healthBlock;
    private final Runnable frameSent;
    private final LineCode code = new LineCode();
    private final Deque<Leaving> leaving = new ArrayDeque<>();
    private Bits bits = new Bits();
    private Frame.Mode mode = Frame.Mode.SAFE;
    private long spell;
    private long made;
    private long sent;
    private long handedBits;
    private boolean closed;
    private int count;
    private long frames;

    /** The last argument hears of each frame that was made in the present mode, once it has left. */
    public Transmitter(
            RadioLink link,
            Frame.Sender sender,
            long leadInBits,
            long leadOutBits,
            Supplier<byte[]> healthBlock,
            Runnable frameSent) {
        this.link = link;
        this.sender = sender;
        this.leadInBits = leadInBits;
        this.leadOutBits = leadOutBits;
        this.healthBlock = healthBlock;
        this.frameSent = frameSent;
    }

    /** Starts a mode's frame types from the first; for safe mode, one beacon. A frame under way is finished first. */
    public void enter(Frame.Mode entered) {
        mode = entered;
        spell++;
        made = 0;
        sent = 0;
    }

    /** Returns whether a transmission is under way, or there are frames for one. */
    public boolean due() {
        return !leaving.isEmpty() || moreFrames();
    }

    /** Returns the next bits, packed: as many as asked for, unless the transmission ends sooner. */
    public byte[] next(int bytes, Stamp now) {
        while (bits.bytes() < bytes && !closed && moreFrames()) {
            addFrame(now);
        }
        byte[] taken = bits.take(bytes);
        handedBits += (long) taken.length * Byte.SIZE;
        return taken;
    }

    /** Returns whether the transmission's last bit has been taken. */
    public boolean drained() {
        return closed && bits.bytes() == 0;
    }

    /** Takes how many of the bits taken have yet to leave, and returns whether the transmission is over. */
    public boolean follow(long backlogBits) {
        while (!leaving.isEmpty() && leaving.getFirst().endBit() <= handedBits - backlogBits) {
            Leaving frame = leaving.removeFirst();
            frame.ended().forEach(PacketQueue::left);
            frames++;
            if (frame.spell() == spell) {
                sent++;
                frameSent.run();
            }
        }
        boolean over = closed && leaving.isEmpty();
        if (over) {
            stop();
        }
        return over;
    }

    /** Ends the transmission here and now. What has not left goes in a later one. */
    public void stop() {
        if (!leaving.isEmpty()) {
            leaving.clear();
            link.rewind();
        }
        made = sent;
        bits = new Bits();
        handedBits = 0;
        closed = false;
    }

    /** Returns how many frames have left. */
    public long frames() {
        return frames;
    }

    private boolean moreFrames() {
        return mode != Frame.Mode.SAFE || made < FrameType.of(mode).size();
    }

    private void addFrame(Stamp now) {
        if (bits.added() == 0) {
            // Alternating bits would be one pure tone in differential form, which a demodulator cannot time.
            Random filler = new Random(1);
            while (bits.added() < leadInBits) {
                bits.add(code.encode(filler.nextInt(256)), LineCode.BITS);
            }
        }
        List<FrameType> types = FrameType.of(mode);
        FrameType type = types.get((int) (made++ % types.size()));
        byte[] data = new byte[Frame.BYTES];
        ByteBuffer frame =
                new Frame(sender, type.number, (int) now.epoch(), now.millis() / 1000, mode, count++).begin(data);
        if (FrameType.hasHealthBlock(type.number)) {
            frame.put(healthBlock.get());
        }
        List<PacketQueue> ended = link.fill(type, frame);
        Frame.seal(data);
        bits.add(Frame.SYNC, SyncSearch.BITS);
        Block.write(data, code, bits);
        closed = !moreFrames();
        if (closed) {
            bits.add(Frame.SYNC, SyncSearch.BITS);
            bits.idle(leadOutBits);
        }
        leaving.addLast(new Leaving(bits.added(), ended, spell));
    }
}
