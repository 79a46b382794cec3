package spindle.link.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Stamp;

/** Bits as tests handle them, one to an element, and a spacecraft's end of the downlink that makes them. */
public final class Air {
    public static final Stamp NOW = new Stamp(0x1_0203, 0x0405_0607L * 1000 + 999);

    public final RadioLink link = new RadioLink();
    public final Dictionary dictionary = new Dictionary(() -> NOW, event -> {});
    public final Transmitter transmitter;
    int framesSent;

    public Air(Frame.Mode mode, int leadInBits) {
        transmitter = new Transmitter(
                link,
                new Frame.Sender(9, 1, 2),
                leadInBits,
                32,
                () -> HealthBlock.read(dictionary),
                () -> framesSent++);
        transmitter.enter(mode);
    }

    /** Returns a packet that does not deflate. */
    public static byte[] packet(Traffic traffic, int length, long seed) {
        byte[] body = new byte[length - RadioPackets.HEADER];
        new Random(seed).nextBytes(body);
        return RadioPackets.packet(traffic, 0, body);
    }

    public byte[] offer(Traffic traffic, int length, long seed) {
        byte[] packet = packet(traffic, length, seed);
        assertThat(link.offer(Topic.PACKET, packet)).isTrue();
        return packet;
    }

    /** Returns so many frames' bits, and the first few of the next. */
    public boolean[] frames(int count) {
        byte[] packed = transmitter.next(count * Frame.BITS / Byte.SIZE + 1, NOW);
        transmitter.follow(0);
        return unpack(packed);
    }

    public static boolean[] unpack(byte[] packed) {
        boolean[] bits = new boolean[packed.length * Byte.SIZE];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (packed[i / 8] >> (7 - i % 8) & 1) == 1;
        }
        return bits;
    }

    static int number(boolean[] bits, int from, int count) {
        return IntStream.range(from, from + count).reduce(0, (sum, i) -> sum << 1 | (bits[i] ? 1 : 0));
    }

    /** Gives the symbol at a place another byte's code. */
    static void spoil(boolean[] bits, int from, Random random) {
        int symbol = new LineCode().encode(LineCode.decode(number(bits, from, 10)) ^ (1 + random.nextInt(255)));
        for (int i = 0; i < 10; i++) {
            bits[from + i] = (symbol >> (9 - i) & 1) == 1;
        }
    }

    /** Returns so many different numbers below a bound. */
    static int[] choose(int count, int bound, Random random) {
        return random.ints(0, bound).distinct().limit(count).toArray();
    }
}
