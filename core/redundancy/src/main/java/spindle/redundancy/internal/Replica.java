package spindle.redundancy.internal;

import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.link.internal.UsedCounters;
import spindle.storage.internal.Fields;
import spindle.storage.internal.Loaded;

/**
 * This computer's copy of the shared state: the records that the computer in control has written, the used command
 * counters, and the next epoch. It is itself the record {@code shared}, and goes before the records that it holds.
 */
public final class Replica {
    static final long EPOCH_BITS = 0xFFFF_FFFFL;

    private static final Set<String> EACH_ITS_OWN =
            Set.of("shared", "starts", "selftest", "crash", "minmax", "experiment");
    private static final String RECORD = "record.";

    private Map<String, String> records;
    private Saved saved;
    private Version version;
    private long nextEpoch;
    private long ownNextEpoch;
    private UsedCounters counters;
    private boolean met;

    /** The other arguments are what this computer's own records say. */
    public Replica(Store store, long localNextEpoch, UsedCounters localCounters) {
        saved = store.open("shared", 1);
        Fields fields = saved.fields();
        // It has flown without the others since, so its own records are the newer.
        boolean outdated = localNextEpoch > fields.count("own_next_epoch", -1);
        records = outdated ? new TreeMap<>() : fields.under(RECORD);
        version = outdated
                ? Version.NONE
                : new Version(fields.count("version_epoch", -1), fields.count("version_count", 0));
        nextEpoch = fields.count("next_epoch", 0);
        nextEpoch = outdated ? Math.max(nextEpoch, (nextEpoch & ~EPOCH_BITS) | localNextEpoch) : nextEpoch;
        ownNextEpoch = localNextEpoch;
        UsedCounters all = UsedCounters.upTo(fields.count("counter", 0));
        counters = new UsedCounters(fields.count("low_counter", all.low()), all.high());
        met = fields.flag("met", false);
        saved.from(this::fields);
        raiseCounters(localCounters);
    }

    static boolean shares(String record) {
        return !EACH_ITS_OWN.contains(record);
    }

    /** Goes on in the flight program's store. */
    void moveTo(Store store) {
        saved = store.open("shared", 1);
        saved.from(this::fields);
    }

    Version version() {
        return version;
    }

    long nextEpoch() {
        return nextEpoch;
    }

    UsedCounters counters() {
        return counters;
    }

    /** Returns whether this computer has ever heard another. */
    boolean met() {
        return met;
    }

    void meet() {
        if (!met) {
            met = true;
            saved.changed();
        }
    }

    void raiseNextEpoch(long next) {
        if (next > nextEpoch) {
            nextEpoch = next;
            saved.changed();
        }
    }

    /** This computer flies an epoch. */
    void use(long epoch) {
        ownNextEpoch = (epoch & EPOCH_BITS) + 1;
        raiseNextEpoch(epoch + 1);
    }

    /** Returns whether a counter has risen. */
    boolean raiseCounters(UsedCounters seen) {
        boolean higher = !counters.with(seen).equals(counters);
        counters = counters.with(seen);
        return higher;
    }

    void save() {
        saved.changed();
    }

    void save(Runnable then) {
        saved.changed(problem -> then.run());
    }

    Optional<Loaded.Found> record(String name) {
        String[] parts = records.getOrDefault(name, "").split(" ", 2);
        return parts.length < 2
                ? Optional.empty()
                : Optional.of(
                        new Loaded.Found(Base64.getDecoder().decode(parts[1]), Integer.parseInt(parts[0]), false));
    }

    /** Takes a record's value. Returns whether that is a change. */
    boolean put(String name, int format, byte[] value) {
        String text = format + " " + Base64.getEncoder().encodeToString(value);
        return !text.equals(records.put(name, text));
    }

    /** Gives the records a new version, as the computer in control. */
    void publish(long epoch) {
        version = new Version(epoch, version.count() + 1);
        saved.changed();
    }

    byte[] snapshot() {
        return shared().bytes();
    }

    static Version versionOf(Fields snapshot) {
        return new Version(snapshot.count("version_epoch", -1), snapshot.count("version_count", 0));
    }

    void adopt(Fields snapshot) {
        records = snapshot.under(RECORD);
        version = versionOf(snapshot);
        saved.changed();
    }

    private Fields shared() {
        return new Fields()
                .putAll(RECORD, records)
                .put("version_epoch", version.epoch())
                .put("version_count", version.count());
    }

    private Fields fields() {
        return shared().put("next_epoch", nextEpoch)
                .put("own_next_epoch", ownNextEpoch)
                .put("counter", counters.highest())
                .put("low_counter", counters.low())
                .put("met", met);
    }
}
