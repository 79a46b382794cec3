package spindle.link.internal;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What the {@link CommandGate} makes of some bytes from the ground. */
public sealed interface Verdict {
    /**
     * They are not to run.
     *
     * @param counter what they claim as their counter, if that can be read, so that the sender finds the answer
     * @param reason never holds text of theirs
     * @param command the text of an authentic command that lacks only the nonce
     */
    record Refused(
            OptionalLong counter, String reason, @Nullable String command) implements Verdict {
        public Refused(OptionalLong counter, String reason) {
            this(counter, reason, null);
        }
    }

    /**
     * They are an authentic counter query.
     *
     * @param reason why a command with the query's counter and no nonce does not run
     */
    record Query(String text, String reason, CounterReport report) implements Verdict {}

    /** The key's holder sent them. The command may run once {@link CommandGate#refusal} has nothing against it. */
    record Authentic(Command command) implements Verdict {}
}
