package spindle.ground.internal.command;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import spindle.link.internal.Expiry;

/**
 * A command that is yet to be signed.
 *
 * @param timeout how long to wait for its result
 * @param counter empty to have one chosen as the command leaves
 */
public record Order(String text, Duration timeout, OptionalLong counter, Optional<Expiry> expiry) {
    public Order(String text, Duration timeout) {
        this(text, timeout, OptionalLong.empty(), Optional.empty());
    }
}
