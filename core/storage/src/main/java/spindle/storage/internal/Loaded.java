package spindle.storage.internal;

/** What the disk held for a {@link DurableRecord}. */
public sealed interface Loaded {
    /** No save has ever taken effect. */
    record Fresh() implements Loaded {}

    /**
     * A good copy.
     *
     * @param version the version it was saved with, which may be older than the reader's
     * @param damaged whether the other copy is bad, unreadable or gone; the next save mends it
     */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are the caller's own, and nothing compares two of these.
    record Found(byte[] bytes, int version, boolean damaged) implements Loaded {}

    /** Something was or may have been saved, but no good copy can be read. */
    record Lost(String reason) implements Loaded {}

    /** A newer program saved the record. It is left untouched, and saves are refused. */
    record NewerFormat(int version, String reason) implements Loaded {}
}
