package spindle.link.internal;

import java.util.regex.Pattern;

/** The rule for a spacecraft's id, which has to stay one level of an MQTT topic. */
public final class SpacecraftId {
    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9_-]{1,32}");

    private SpacecraftId() {}

    /** Returns the id, or throws an IllegalArgumentException that states the rule. */
    public static String check(String id) {
        if (!VALID.matcher(id).matches()) {
            throw new IllegalArgumentException(
                    "spacecraft id \"" + id + "\" cannot be used; give 1 to 32 letters, digits, - and _, as in sat1");
        }
        return id;
    }
}
