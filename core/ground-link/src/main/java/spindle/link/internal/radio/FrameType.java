package spindle.link.internal.radio;

import java.util.Arrays;
import java.util.List;

/** What a frame gives its room to first, after any acks. What that leaves goes to the other traffic. */
public enum FrameType {
    REAL_TIME(1, Traffic.HEALTH),
    EVENTS(2, Traffic.EVENT),
    WHOLE_ORBIT(3, Traffic.WHOLE_ORBIT),
    EXPERIMENT(4, Traffic.EXPERIMENT),
    FILE(5, Traffic.FILE),
    MINMAX(6, Traffic.MINMAX),
    BEACON(7, Traffic.HEALTH),
    /** It ends the health record of the frame before, and begins none, as that would be stale by the next beacon. */
    BEACON_END(8, Traffic.HEALTH);

    public final int number;
    final Traffic first;

    FrameType(int number, Traffic first) {
        this.number = number;
        this.first = first;
    }

    /** Returns the name of a header's type. */
    public static String name(int number) {
        return Arrays.stream(values())
                .filter(type -> type.number == number)
                .map(FrameType::name)
                .findFirst()
                .orElse(String.valueOf(number));
    }

    /** Returns whether frames of a header's type carry the {@link HealthBlock}. */
    public static boolean hasHealthBlock(int number) {
        return number == REAL_TIME.number || number == BEACON.number;
    }

    /** Returns the types that a mode sends in turn: over and over, or once as a beacon. */
    static List<FrameType> of(Frame.Mode mode) {
        return switch (mode) {
            case SAFE -> List.of(BEACON, BEACON_END);
            case HEALTH -> List.of(REAL_TIME, EVENTS, WHOLE_ORBIT, REAL_TIME, FILE, EXPERIMENT, REAL_TIME, MINMAX);
            case SCIENCE ->
                List.of(REAL_TIME, EXPERIMENT, EXPERIMENT, EVENTS, EXPERIMENT, WHOLE_ORBIT, EXPERIMENT, FILE);
        };
    }

    /** Returns whether a packet of some traffic may begin in a frame of this type. */
    boolean begins(Traffic traffic) {
        return !traffic.live() || (this == BEACON ? traffic == first : this != BEACON_END);
    }
}
