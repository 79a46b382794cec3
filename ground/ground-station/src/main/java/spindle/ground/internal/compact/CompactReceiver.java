package spindle.ground.internal.compact;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.radio.PacketForms;
import spindle.link.internal.LinkStatus;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.SegmentReader;
import spindle.link.internal.radio.Traffic;

/** Turns the segments of a slow link into the messages that a fast one would have carried. It has no clock or network. */
public final class CompactReceiver {
    /* About half an hour of a slow link. What finds no room is a gap in the archive, and is asked for again. */
    private static final int MOST_HELD = 2000;

    private record Held(Traffic traffic, ByteBuffer packet) {}

    private final Transport.Listener listener;
    private final Deque<Held> held = new ArrayDeque<>();
    private final SegmentReader segments = new SegmentReader(new SegmentReader.Listener() {
        @Override
        public void packet(Traffic traffic, byte[] packet) {
            take(traffic, packet);
        }

        @Override
        public void ignored(String why) {
            // A packet whose start was missed is lost like any other, and the archive asks for it again.
        }
    });
    private PacketForms forms = PacketForms.withNoDictionary();
    private String dictionary = "";

    public CompactReceiver(Transport.Listener listener) {
        this.listener = listener;
    }

    public void segment(byte[] bytes) {
        segments.read(ByteBuffer.wrap(bytes));
    }

    /** Returns the hash of the whole dictionary that it has, or nothing. */
    public String dictionary() {
        return dictionary;
    }

    /** Takes a dictionary that has come as JSON. */
    public void use(byte[] dictionaryJson) {
        dictionary = LinkStatus.hash(dictionaryJson);
        learn(dictionaryJson);
    }

    private void take(Traffic traffic, byte[] packet) {
        try {
            Optional<byte[]> own = RadioPackets.json(traffic, packet);
            if (own.isEmpty()) {
                listener.heard(Topic.PACKET, packet);
                decode(new Held(traffic, ByteBuffer.wrap(packet)));
            } else if (traffic == Traffic.LAYOUTS) {
                learn(inflate(own.get()));
            } else if (traffic == Traffic.DICTIONARY) {
                byte[] json = inflate(own.get());
                listener.heard(Topic.DICTIONARY, json);
                use(json);
            } else {
                listener.heard(traffic.topic(), own.get());
            }
        } catch (IOException malformed) {
            // Anyone who can reach the broker can publish anything.
        }
    }

    private void learn(byte[] json) {
        forms = PacketForms.of(Messages.read(json)).orElse(forms);
        List<Held> waiting = List.copyOf(held);
        held.clear();
        waiting.forEach(this::decode);
    }

    /** A record that no known layout fits waits for the dictionary. Of live records, only the newest waits. */
    private void decode(Held record) {
        Optional<byte[]> json;
        try {
            json = forms.json(record.traffic(), record.packet().array());
        } catch (IOException anotherLayout) {
            json = Optional.empty();
        }
        if (json.isPresent()) {
            listener.heard(record.traffic().topic(), json.get());
            return;
        }
        held.removeIf(
                older -> older.traffic() == record.traffic() && older.traffic().live());
        if (held.size() < MOST_HELD) {
            held.add(record);
        }
    }

    private static byte[] inflate(byte[] packed) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(Messages.MAX_BYTES);
        }
    }
}
