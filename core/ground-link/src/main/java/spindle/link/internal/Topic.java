package spindle.link.internal;

import java.util.regex.Pattern;

/**
 * One of a spacecraft's MQTT topics.
 *
 * @param path the part after {@code obc/<id>/}
 */
public record Topic(String path) {
    private static final Pattern VALID = Pattern.compile("(?:tm/)?[A-Za-z0-9_.-]{1,64}");

    public static final Topic STATUS = new Topic("status");
    public static final Topic EVENT = new Topic("event");
    public static final Topic PACKET = new Topic("packet");
    public static final Topic DICTIONARY = new Topic("dictionary");
    public static final Topic CMD = new Topic("cmd");
    public static final Topic ACK = new Topic("ack");
    public static final Topic QUERY = new Topic("query");
    public static final Topic REPORT = new Topic("report");
    public static final Topic FILE = new Topic("file");
    public static final Topic CHUNK = new Topic("chunk");
    public static final Topic RECEIPT = new Topic("receipt");
    public static final Topic PIECE = new Topic("piece");
    public static final Topic SEGMENT = new Topic("segment");
    public static final Topic LINK = new Topic("link");
    public static final Topic PROBE = new Topic("probe");
    public static final Topic LAYOUTS = new Topic("layouts");
    public static final Topic DICTIONARY_REQUEST = new Topic("dictionary.request");
    public static final Topic HEALTH = tm("health");
    public static final Topic WOD = tm("wod");
    public static final Topic MINMAX = tm("minmax");
    public static final Topic EXPERIMENT = tm("experiment");

    public Topic {
        if (!VALID.matcher(path).matches()) {
            throw new IllegalArgumentException(
                    "topic \"" + path + "\" cannot be used; name it with 1 to 64 letters, digits, -, _ and dots");
        }
    }

    /** Returns the topic of a telemetry group. */
    public static Topic tm(String group) {
        return new Topic("tm/" + group);
    }

    /** Returns the name that the broker knows. */
    public String under(String id) {
        return "obc/" + id + "/" + path;
    }
}
