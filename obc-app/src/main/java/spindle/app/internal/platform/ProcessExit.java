package spindle.app.internal.platform;

/** How the real process ends. It is not for tasks, which ask their {@link Platform} for a restart. */
public final class ProcessExit {
    /** Not zero, so that a supervisor that restarts only on failure does so. */
    public static final int RESTART_STATUS = 75;

    /** Is set when the process ends in order to be started again; a property, so that it passes between two jars. */
    public static final String RESTARTING = "spindle.restarting";

    private ProcessExit() {}

    /** Starts something on a thread that does not keep the process alive. */
    public static Thread daemon(Runnable action) {
        Thread thread = new Thread(action, "last act");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
