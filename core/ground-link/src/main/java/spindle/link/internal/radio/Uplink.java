package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.util.Optional;
import spindle.link.internal.SignedCommand;

/**
 * A signed command on the air, and the receiver that finds it.
 *
 * <pre>
 * 128 alternating bits | sync word, 31 bits | block: u8 version, 1 | u16 length | block: the command | 16 bits or more
 * </pre>
 */
public final class Uplink implements BitListener {
    /** Hears each command whose length could be read. */
    public interface Listener {
        void command(byte[] signed, int correctedBytes);

        void beyondCorrection();
    }

    /** The downlink's word backwards, so that an echo of a frame is never taken for a command. */
    static final int SYNC = Integer.reverse(Frame.SYNC) >>> 1;

    static final int PREAMBLE_BITS = 128;
    static final int HEAD = 3;

    private static final int TAIL_BITS = 16;
    private static final byte VERSION = 1;

    private final Listener listener;
    private final SyncSearch search = new SyncSearch(SYNC, Block.symbols(HEAD));
    private int[] symbols = {};
    private int length;
    private int corrected;
    private int bits;
    private boolean inverted;

    public Uplink(Listener listener) {
        this.listener = listener;
    }

    /** Returns the packed bits of a signed command. */
    public static byte[] encode(byte[] signed) {
        if (signed.length == 0 || signed.length > SignedCommand.MAX_BYTES) {
            throw new IllegalArgumentException("a command has 1 to " + SignedCommand.MAX_BYTES + " bytes");
        }
        Bits out = new Bits();
        LineCode code = new LineCode();
        out.idle(PREAMBLE_BITS);
        out.add(SYNC, SyncSearch.BITS);
        Block.write(
                ByteBuffer.allocate(HEAD)
                        .put(VERSION)
                        .putShort((short) signed.length)
                        .array(),
                code,
                out);
        Block.write(signed, code, out);
        out.idle(TAIL_BITS);
        return out.take(Integer.MAX_VALUE);
    }

    @Override
    public void bit(boolean one) {
        if (length > 0) {
            int at = bits++ / LineCode.BITS;
            symbols[at] = symbols[at] << 1 | (one != inverted ? 1 : 0);
            if (bits == symbols.length * LineCode.BITS) {
                Optional<Block.Recovered> body = Block.read(symbols, length);
                length = 0;
                body.ifPresentOrElse(
                        it -> listener.command(it.data, corrected + it.corrected), listener::beyondCorrection);
            }
        }
        // The search goes on meanwhile, so that a command that was cut short does not swallow the next.
        if (search.take(one)) {
            Block.read(search.symbols(), HEAD).ifPresent(this::begin);
        }
    }

    private void begin(Block.Recovered head) {
        int announced = ByteBuffer.wrap(head.data).getShort(1);
        if (head.data[0] != VERSION || announced < 1 || announced > SignedCommand.MAX_BYTES) {
            return;
        }
        if (length > 0) {
            listener.beyondCorrection();
        }
        length = announced;
        corrected = head.corrected;
        symbols = new int[Block.symbols(length)];
        bits = 0;
        inverted = search.inverted();
    }
}
