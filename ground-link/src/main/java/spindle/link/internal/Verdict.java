package spindle.link.internal;

import java.util.OptionalLong;

/** What the {@link CommandGate} makes of some bytes from the ground. */
public sealed interface Verdict {
    /**
     * They are not to run.
     *
     * @param counter what they claim as their counter, if that can be read, so that the sender finds the answer
     * @param reason never holds text of theirs
     */
    record Refused(OptionalLong counter, String reason) implements Verdict {}

    /** The key's holder sent them. The command may run once {@link CommandGate#refusal} has nothing against it. */
    record Authentic(Command command) implements Verdict {}
}
