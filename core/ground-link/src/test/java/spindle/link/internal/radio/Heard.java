package spindle.link.internal.radio;

import java.util.ArrayList;
import java.util.List;

/** All that a decoder of satellite 9 has recovered. */
public final class Heard implements DownlinkDecoder.Listener {
    public final DownlinkDecoder decoder = new DownlinkDecoder(9, this);
    public final List<Frame> frames = new ArrayList<>();
    public final List<byte[]> packets = new ArrayList<>();
    final List<Traffic> kinds = new ArrayList<>();
    final List<String> ignored = new ArrayList<>();
    int corrected;
    int lost;

    Heard hear(boolean[] bits) {
        for (boolean bit : bits) {
            decoder.bit(bit);
        }
        return this;
    }

    @Override
    public void frame(Frame frame, int correctedBytes, int missed) {
        frames.add(frame);
        corrected += correctedBytes;
        lost += missed;
    }

    @Override
    public void packet(Traffic traffic, byte[] packet) {
        kinds.add(traffic);
        packets.add(packet);
    }

    @Override
    public void ignored(String why) {
        ignored.add(why);
    }
}
