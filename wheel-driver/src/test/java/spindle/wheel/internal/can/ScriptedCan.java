package spindle.wheel.internal.can;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import spindle.board.CanFrame;
import spindle.board.CanLink;

/** A CAN bus in virtual time whose far end is the test. Frames are written as can-utils has them. */
final class ScriptedCan implements CanLink {
    static final long FRAME_NANOS = 135_000;

    final List<String> sent = new ArrayList<>();
    private final ArrayDeque<String> arrivals = new ArrayDeque<>();
    private final Map<Integer, List<String>> script = new HashMap<>();
    boolean full;
    long now;

    /** Delivers frames once the host has written so many. */
    void after(int written, String... frames) {
        script.put(written, List.of(frames));
    }

    void deliver(String... frames) {
        arrivals.addAll(List.of(frames));
    }

    @Override
    public String name() {
        return "script";
    }

    @Override
    public long frameNanos() {
        return FRAME_NANOS;
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public boolean write(CanFrame frame) {
        if (!full) {
            sent.add(frame.toString());
            arrivals.addAll(script.getOrDefault(sent.size(), List.of()));
        }
        return !full;
    }

    @Override
    public boolean read(CanFrame into, long deadlineNanos) {
        if (arrivals.isEmpty()) {
            now = Math.max(now, deadlineNanos);
            return false;
        }
        String[] parts = arrivals.remove().split("#", -1);
        into.begin(Integer.parseInt(parts[0], 16), parts[0].length() > 3);
        for (byte value : HexFormat.of().parseHex(parts[1])) {
            into.u8(value);
        }
        return true;
    }

    @Override
    public void close() {}
}
