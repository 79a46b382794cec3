package spindle.telemetry.internal;

import java.util.List;

/**
 * A declared command.
 *
 * @param name its words in lower case, such as {@code wheel speed}
 */
public record CommandType(String name, List<Argument> arguments, String description, Handler handler) {
    /** Carries out a command, on the flight thread. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Returns a line for the operator.
         *
         * @throws CommandRefusal if the command does not suit the spacecraft's state, before anything has changed
         */
        String run(Values values) throws CommandRefusal;
    }

    /** A command's arguments, already checked against their declarations. */
    public record Values(List<Object> all) {
        public String choice(int index) {
            return (String) all.get(index);
        }

        public double real(int index) {
            return (Double) all.get(index);
        }
    }
}
