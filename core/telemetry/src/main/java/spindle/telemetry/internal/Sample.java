package spindle.telemetry.internal;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of some channels at one time.
 *
 * @param utc null while UTC is unknown
 * @param values one for each channel, in the same order; null where invalid
 */
public record Sample(Stamp stamp, @Nullable Instant utc, List<Channel> channels, List<@Nullable Object> values) {}
