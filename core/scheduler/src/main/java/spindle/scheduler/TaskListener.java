package spindle.scheduler;

/** Hears how each step ended, on the thread that ran it. */
public interface TaskListener {
    /** The step returned. */
    void completed(TaskContext task);

    /** The step threw. The task stays scheduled. */
    void failed(TaskContext task, Throwable cause);
}
