package spindle.app.internal.state;

import java.util.OptionalLong;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.Loaded;

/** The epoch, and how the last starts have ended. It is saved before anything else happens, so no crash repeats one. */
public final class Starts {
    private final Saved saved;
    private final Saved second;
    private volatile long epoch;
    private final long shortBefore;
    private long next;
    private long shortEpochs;
    private long loops;
    private boolean recovering;

    /** Takes the next epoch, unless several computers have agreed on one. */
    public Starts(Store store, OptionalLong agreed) {
        second = store.open("spacecraft", 1);
        saved = store.open("starts", 1);
        Fields fields = saved.fields();
        epoch = agreed.orElse(fields.count("next_epoch", second.fields().count("epoch", -1) + 1));
        next = epoch + 1;
        shortBefore = fields.count("short_epochs", 0);
        shortEpochs = shortBefore + 1;
        loops = fields.count("loops", 0);
        recovering = fields.flag("recovering", false);
        saved.from(() -> new Fields()
                .put("next_epoch", next)
                .put("short_epochs", shortEpochs)
                .put("loops", loops)
                .put("recovering", recovering));
        saved.saveNow();
    }

    /** Returns the epoch that a start alone would have, and takes none. It blocks. */
    public static long nextEpoch(Disk disk) {
        return new DurableRecord(disk, "starts", 1).load() instanceof Loaded.Found found
                ? Fields.of(found.bytes()).count("next_epoch", 0)
                : 0;
    }

    /** Goes on in a later epoch, since another computer has used those before it. */
    public void leapTo(long later) {
        epoch = later;
        next = later + 1;
        saved.changed();
    }

    /** Returns the spacecraft's record. Its field {@code epoch} counts if the record of the starts is lost. */
    public Saved secondRecord() {
        return second;
    }

    public long epoch() {
        return epoch;
    }

    /** Returns how many starts in a row, before this one, ended early and not in order. */
    public long shortBefore() {
        return shortBefore;
    }

    /** Returns how many boot loops there have been since the program last ran for a day. */
    public long loops() {
        return loops;
    }

    public boolean recovering() {
        return recovering;
    }

    public void recover(boolean on) {
        loops += on && !recovering ? 1 : 0;
        recovering = on;
        saved.changed();
    }

    /** This start has lasted, or is ending in order. */
    public void notShort() {
        shortEpochs = 0;
        saved.changed();
    }

    public void forgetLoops() {
        loops = 0;
        saved.changed();
    }

    /** Makes the next start epoch 0. */
    public void beginAnew() {
        next = 0;
        loops = 0;
        recovering = false;
        notShort();
    }
}
