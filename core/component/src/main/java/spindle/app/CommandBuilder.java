package spindle.app;

/** A command's arguments, in order. They are checked before its handler is called. */
public interface CommandBuilder {
    /** Carries a command out. */
    @FunctionalInterface
    interface Handler {
        /**
         * Returns a line for the operator.
         *
         * @throws IllegalArgumentException or an IllegalStateException, to refuse the command with that message
         */
        String run(Arguments arguments);
    }

    /** The arguments that were given, by name. */
    interface Arguments {
        double number(String name);

        /** Returns a choice as it was declared, or a word. */
        String text(String name);
    }

    /** Adds a number within a range, ends included. */
    CommandBuilder number(String name, String unit, double min, double max);

    /** Adds one of some words, which may be typed in any letter case. */
    CommandBuilder choice(String name, String... options);

    CommandBuilder word(String name);

    /** Makes the command one that must be armed first. */
    CommandBuilder hazardous();

    /** Declares the command. */
    void runs(Handler handler);
}
