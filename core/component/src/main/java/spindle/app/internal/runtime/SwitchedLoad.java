package spindle.app.internal.runtime;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import spindle.app.Load;

/** A load on a line, which is on only while it is both asked for and permitted. */
final class SwitchedLoad implements Load {
    private final BufferedOutput line;
    private final BooleanSupplier permitted;
    private boolean wanted;

    SwitchedLoad(BufferedOutput line, BooleanSupplier permitted) {
        this.line = line;
        this.permitted = permitted;
    }

    @Override
    public void set(boolean on) {
        wanted = on;
        step();
    }

    @Override
    public boolean isOn() {
        return line.isAsserted();
    }

    void step() {
        wanted = wanted && permitted.getAsBoolean();
        line.set(wanted);
    }

    /** Blocks, on any thread. */
    void offForGood() {
        try {
            line.releaseForGood();
        } catch (IOException | RuntimeException e) {
            // Nothing more can be done at an exit. A GPIO line falls with the process, and the next start tries again.
        }
    }
}
