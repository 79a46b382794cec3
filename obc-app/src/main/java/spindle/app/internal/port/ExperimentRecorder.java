package spindle.app.internal.port;

/** The experiment log. */
public interface ExperimentRecorder {
    /** Adds a record of the channels that tell how the experiment goes, if there is room. */
    void record();
}
