package spindle.board.internal;

/** Does its job at once, on the caller's thread: for simulations, and for programs that may block. */
public final class InlineWorker implements Worker {
    @Override
    public boolean idle() {
        return true;
    }

    @Override
    public void start(Runnable job) {
        job.run();
    }
}
