package spindle.link.internal.radio.modem;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.sound.SampleInput;
import spindle.link.internal.radio.BitClock;
import spindle.link.internal.radio.BitListener;

/** Recovers bits from baseband at any rate of four samples a bit or more. It tracks no carrier. */
final class BasebandInput implements BitInput {
    private final SampleInput device;
    private final boolean differential;
    private @Nullable Slicer slicer;

    private boolean high;

    private record Slicer(Filter filter, BitClock clock) {}

    BasebandInput(SampleInput device, boolean differential) {
        this.device = device;
        this.differential = differential;
    }

    @Override
    public void read(BitListener listener) throws IOException {
        short[] samples = device.read();
        if (slicer == null) {
            double samplesPerBit = device.hertz() / Modem.BASEBAND_BIT_RATE;
            slicer = new Slicer(new Filter(samplesPerBit), new BitClock(samplesPerBit));
        }
        BitListener levels = level -> {
            listener.bit(differential ? level == high : level);
            high = level;
        };
        for (short sample : samples) {
            slicer.clock().take(slicer.filter().next(sample) > 0, levels);
        }
    }

    @Override
    public void close() {
        device.close();
    }
}
