package spindle.app.internal.runtime;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The moments that concern components which do not know each other. Any component may add to a list, or run it. */
public final class Hooks {
    /** What is run at one kind of moment, in the order in which it was added. */
    public static final class Hook {
        private final List<Runnable> actions = new CopyOnWriteArrayList<>();

        public void add(Runnable action) {
            actions.add(action);
        }

        public void run() {
            actions.forEach(Runnable::run);
        }

        public List<Runnable> actions() {
            return Collections.unmodifiableList(actions);
        }
    }

    /** Every component has been installed, and the dictionary is whole. */
    public final Hook installed = new Hook();

    /** This computer may drive for the first time. */
    public final Hook inControl = new Hook();

    /** The program ends. Each action leaves some actuators safe for good; it may block, and any thread may run it. */
    public final Hook exit = new Hook();

    /** The external watchdog is being starved, and the power will go with no further warning. */
    public final Hook powerCycle = new Hook();

    /** An authentic command has come from the ground. */
    public final Hook heardGround = new Hook();

    /** {@code preflight init} has come, and the ground tests must be forgotten. */
    public final Hook preflight = new Hook();

    /** The payload's mode has changed. */
    public final Hook modeExit = new Hook();
}
