package spindle.link.internal.radio.modem;

import java.io.IOException;
import java.nio.ShortBuffer;
import spindle.board.internal.sound.SampleOutput;
import spindle.link.internal.radio.BitListener;

/** Turns bits into filtered levels, eight samples to a bit. In differential form a zero changes the level's sign. */
final class BasebandOutput implements BitOutput {
    static final int SAMPLES_PER_BIT = 8;

    /* The filter's worst overshoot is 1.6, which this keeps within 16 bits. */
    private static final double LEVEL = 16_000;

    private final SampleOutput device;
    private final boolean differential;
    private Filter filter = new Filter(SAMPLES_PER_BIT);
    private boolean high;

    BasebandOutput(SampleOutput device, boolean differential) {
        this.device = device;
        this.differential = differential;
    }

    @Override
    public void open() throws IOException {
        filter = new Filter(SAMPLES_PER_BIT);
        device.open();
    }

    @Override
    public void write(byte[] bits, boolean last) throws IOException {
        ShortBuffer out =
                ShortBuffer.allocate((bits.length * Byte.SIZE + (last ? Filter.SPAN_BITS : 0)) * SAMPLES_PER_BIT);
        BitListener shaper = one -> {
            high = differential ? high == one : one;
            pulse(high ? LEVEL : -LEVEL, out);
        };
        shaper.bytes(bits, bits.length);
        while (out.hasRemaining()) {
            pulse(0, out);
        }
        device.write(out.array(), last);
    }

    @Override
    public long backlog() throws IOException {
        return (device.backlog() + SAMPLES_PER_BIT - 1) / SAMPLES_PER_BIT;
    }

    @Override
    public void close() {
        device.close();
    }

    private void pulse(double level, ShortBuffer out) {
        for (int i = 0; i < SAMPLES_PER_BIT; i++) {
            out.put((short) Math.round(filter.next(i == 0 ? level : 0)));
        }
    }
}
