package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * What a ground station signs.
 *
 * @param counter unsigned, and above that of every command before it
 * @param nonce ties the command to one start of the flight program
 * @param text the command's words, on one line
 */
public record Command(long counter, OptionalLong nonce, Optional<Expiry> expiry, String text) {
    private static final Pattern NOT_ONE_LINE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    public Command {
        if (text.isBlank()
                || NOT_ONE_LINE.matcher(text).find()
                || !UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException(
                    "the command is empty or holds a control character; give one line of text, such as noop");
        }
    }
}
