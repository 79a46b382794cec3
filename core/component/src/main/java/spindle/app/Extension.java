package spindle.app;

/**
 * Your own part of the flight program. Name the class in {@code META-INF/services/spindle.app.Extension}, and put it on
 * {@code OBC_CLASSPATH}. Each start of the program, in flight and in simulation, makes a new one.
 */
public interface Extension {
    /** Declares all that the extension has. Nothing can be declared later. */
    void install(Obc obc);
}
