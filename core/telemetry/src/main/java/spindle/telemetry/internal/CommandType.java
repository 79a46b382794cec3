package spindle.telemetry.internal;

import java.util.List;

/**
 * A declared command.
 *
 * @param name its words in lower case, such as {@code wheel speed}
 * @param hazardous whether it must be armed first
 * @param quiet whether its arguments, and its success, stay out of the events
 */
public record CommandType(
        String name, List<Argument> arguments, String description, boolean hazardous, boolean quiet, Starter starter) {
    /** Carries out a command at once, on the flight thread. */
    @FunctionalInterface
    public interface Handler {
        /**
         * Returns a line for the operator.
         *
         * @throws CommandRefusal if the command does not suit the spacecraft's state, before anything has changed
         */
        String run(Values values) throws CommandRefusal;
    }

    /** Begins a command that ends later. It may refuse as a handler does. */
    @FunctionalInterface
    public interface Starter {
        void start(Values values, Ending ending) throws CommandRefusal;
    }

    /** Hears once, on the flight thread, whether a command is done or has failed. */
    @FunctionalInterface
    public interface Ending {
        void end(boolean done, String words);
    }

    /** A command's arguments, already checked against their declarations. */
    public record Values(List<Object> all) {
        /** Returns a choice or a text. */
        public String text(int index) {
            return (String) all.get(index);
        }

        public double real(int index) {
            return (Double) all.get(index);
        }

        public long whole(int index) {
            return (Long) all.get(index);
        }
    }
}
