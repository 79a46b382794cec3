package spindle.link.internal.radio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.UiFrame;
import spindle.telemetry.internal.Stamp;

/** Makes the {@link Ax25Downlink}'s frames, one burst at a time, and only when there is something to put in them. */
public final class Ax25Transmitter {
    private static final long IDENTIFICATION_MILLIS = 60_000;

    /* It holds the health record that Golf's beacon would, and some answers. */
    private static final int BEACON_BYTES = 1500;

    private final RadioLink link;
    private final Ax25Settings settings;
    private final String id;
    private final Runnable frameSent;
    private final List<PacketQueue> ended = new ArrayList<>();
    private Frame.Mode mode = Frame.Mode.SAFE;
    private @Nullable Stamp identified;
    private int made;
    private boolean healthBegun;
    private boolean beaconMade;
    private boolean beaconLeaving;
    private int leaving;
    private int count;
    private long frames;

    /** The last argument hears of a beacon that has left as of Golf's two frames, which is what ends a beacon's mode. */
    public Ax25Transmitter(RadioLink link, Ax25Settings settings, String id, Runnable frameSent) {
        this.link = link;
        this.settings = settings;
        this.id = id;
        this.frameSent = frameSent;
    }

    /** Returns the longest time from the call for a beacon to its end, with a pause after each burst. */
    public static Duration longestBeacon(Ax25Settings settings, Duration pause) {
        int burst = settings.burstFrames();
        int first = Math.min(burst, beaconFrames(settings));
        // A burst of another mode may have just begun, and the identification is a frame too.
        Duration time = settings.longestAirTime(burst).plus(pause).plus(settings.longestAirTime(first));
        for (int rest = 1 + beaconFrames(settings) - first; rest > 0; rest -= burst) {
            time = time.plus(pause).plus(settings.longestAirTime(Math.min(burst, rest)));
        }
        return time;
    }

    /** Starts a mode with an identification, and its frame types from the first; for safe mode, one beacon. */
    public void enter(Frame.Mode entered) {
        mode = entered;
        identified = null;
        made = 0;
        healthBegun = false;
        beaconMade = false;
        beaconLeaving = false;
    }

    /** Returns the next burst, which may be empty. Otherwise {@link #left} or {@link #abandon} must come next. */
    public List<UiFrame> next(Stamp now) {
        List<UiFrame> burst = new ArrayList<>();
        if (beaconMade) {
            return burst;
        }
        boolean first = identificationDue(now);
        if (first) {
            identified = now;
            String text = id + " mode " + mode + " epoch " + now.epoch() + " seconds " + now.millis() / 1000;
            byte[] bytes = text.getBytes(US_ASCII);
            burst.add(new UiFrame(
                    Ax25Downlink.BEACON,
                    settings.own(),
                    Arrays.copyOf(bytes, Math.min(bytes.length, settings.frameBytes()))));
        }
        // A beacon keeps a frame for a second burst, for the result of the command that called for it.
        int most = beaconFrames(settings) - (first ? 1 : 0);
        boolean more = true;
        while (more && burst.size() < settings.burstFrames()) {
            more = addFrame(burst, now) && (mode != Frame.Mode.SAFE || made < most);
        }
        leaving = burst.size();
        beaconMade = mode == Frame.Mode.SAFE && !more && !first;
        beaconLeaving = beaconMade;
        if (burst.isEmpty()) {
            left();
        }
        return burst;
    }

    /** The last burst has left the antenna. */
    public void left() {
        ended.forEach(PacketQueue::left);
        ended.clear();
        frames += leaving;
        leaving = 0;
        if (beaconLeaving) {
            beaconLeaving = false;
            FrameType.of(Frame.Mode.SAFE).forEach(type -> frameSent.run());
        }
    }

    /** The last burst may not have reached the TNC. Its packets go again, and a beacon starts anew. */
    public void abandon() {
        ended.clear();
        leaving = 0;
        link.rewind();
        enter(mode);
    }

    /** Returns how many frames have left. */
    public long frames() {
        return frames;
    }

    private static int beaconFrames(Ax25Settings settings) {
        int room = settings.frameBytes() - Ax25Downlink.HEAD - Segment.HEAD;
        return Math.max(2, BEACON_BYTES / room);
    }

    private boolean identificationDue(Stamp now) {
        Stamp last = identified;
        return last == null
                || (mode != Frame.Mode.SAFE && Math.abs(now.millis() - last.millis()) >= IDENTIFICATION_MILLIS);
    }

    private boolean addFrame(List<UiFrame> burst, Stamp now) {
        List<FrameType> types = FrameType.of(mode);
        // Answers may fill a beacon's first frames, so its health record begins in whichever has room.
        FrameType type = mode != Frame.Mode.SAFE
                ? types.get(made % types.size())
                : healthBegun ? FrameType.BEACON_END : FrameType.BEACON;
        ByteBuffer information = ByteBuffer.allocate(settings.frameBytes())
                .put(Ax25Downlink.FORMAT)
                .put((byte) now.epoch())
                .putShort((short) count);
        ended.addAll(link.fill(type, information));
        if (information.position() == Ax25Downlink.HEAD) {
            return false;
        }
        healthBegun |= holdsHealth(information);
        made = mode == Frame.Mode.SAFE ? made + 1 : (made + 1) % types.size();
        count++;
        burst.add(settings.frame(Arrays.copyOf(information.array(), information.position())));
        return true;
    }

    private static boolean holdsHealth(ByteBuffer filled) {
        for (int at = Ax25Downlink.HEAD; at < filled.position(); at += Segment.HEAD + filled.getShort(at + 1)) {
            if ((filled.get(at) & Segment.APID) == Traffic.HEALTH.apid) {
                return true;
            }
        }
        return false;
    }
}
