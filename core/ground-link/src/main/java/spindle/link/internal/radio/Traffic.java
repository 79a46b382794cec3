package spindle.link.internal.radio;

import java.util.Arrays;
import java.util.Optional;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.SpacePackets;

/** The kinds of packet that frames carry, in the order in which they get a frame's spare room. */
public enum Traffic {
    ACK(16, Topic.ACK, 16),
    RECEIPT(20, Topic.RECEIPT, 4),
    EVENT(SpacePackets.Kind.EVENT.apid(), Topic.EVENT, 128),
    FILE(17, Topic.FILE, 16),
    PIECE(19, Topic.PIECE, 16),
    WHOLE_ORBIT(SpacePackets.Kind.WHOLE_ORBIT.apid(), Topic.WOD, 128),
    EXPERIMENT(SpacePackets.Kind.EXPERIMENT.apid(), Topic.EXPERIMENT, 128),
    HEALTH(SpacePackets.Kind.HEALTH.apid(), Topic.HEALTH, 1),
    ATTITUDE(SpacePackets.Kind.ATTITUDE.apid(), Topic.tm("attitude"), 1),
    WHEELS(SpacePackets.Kind.WHEELS.apid(), Topic.tm("wheels"), 1),
    MINMAX(18, Topic.MINMAX, 1),
    LAYOUTS(21, Topic.LAYOUTS, 1),
    DICTIONARY(22, Topic.DICTIONARY, 1);

    final int apid;

    /** How many may wait. The logs send fewer than this ahead, so none of theirs is dropped. */
    final int capacity;

    private final String path;

    Traffic(int apid, Topic topic, int capacity) {
        this.apid = apid;
        this.path = topic.path();
        this.capacity = capacity;
    }

    public Topic topic() {
        return new Topic(path);
    }

    /** Returns whether only the newest is worth sending. */
    public boolean live() {
        return capacity == 1;
    }

    static Optional<Traffic> of(int apid) {
        return Arrays.stream(values()).filter(each -> each.apid == apid).findFirst();
    }

    static Optional<Traffic> of(Topic topic) {
        return Arrays.stream(values())
                .filter(each -> each.path.equals(topic.path()))
                .findFirst();
    }
}
