package spindle.redundancy.internal;

/**
 * Which state a computer holds.
 *
 * @param epoch that of the computer in control that wrote it
 * @param count rises with each change
 */
record Version(long epoch, long count) implements Comparable<Version> {
    static final Version NONE = new Version(-1, 0);

    @Override
    public int compareTo(Version other) {
        return epoch != other.epoch ? Long.compare(epoch, other.epoch) : Long.compare(count, other.count);
    }
}
