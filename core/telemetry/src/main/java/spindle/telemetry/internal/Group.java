package spindle.telemetry.internal;

import java.util.regex.Pattern;

/**
 * Some channels that go down together, under {@code tm/NAME} and in packets of their own.
 *
 * @param members matches the names of its channels
 */
public record Group(String name, SpacePackets.Kind kind, Pattern members) {}
