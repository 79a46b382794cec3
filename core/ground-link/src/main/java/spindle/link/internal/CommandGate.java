package spindle.link.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spindle.storage.internal.Disk;

/**
 * Lets each signed command run once at most. A command passes three steps:
 *
 * <ol>
 *   <li>{@link #check}, on the flight thread;
 *   <li>{@link #record}, on the disk worker, whenever that is free, even while {@link #nonceRequired}: it is the only
 *       way to learn that the disk works again;
 *   <li>{@link #refusal}, on the flight thread, once the worker is idle or has been given up on.
 * </ol>
 *
 * <p>Only the constructor and {@code record} block, and the other calls are safe while a {@code record} hangs.
 */
public final class CommandGate {
    /** Starts the reason given to a command that would be taken if it had the nonce. */
    public static final String NONCE_REQUIRED = "nonce required: ";

    /** Starts the reason given to a replay, a second delivery, or a station whose clock is behind. */
    public static final String COUNTER_USED = "counter used: ";

    /** Starts the reason given to bytes that were signed with another key or id, or changed since. */
    public static final String BAD_SIGNATURE = "bad signature: ";

    private static final int REMEMBERED = 512;
    /** How far one sound clock may lead another. */
    private static final long CLOCK_TOLERANCE_MICROS = 600_000_000;

    private static final long LEAST_CLOCK_STEP_MICROS = 1_000_000;
    /** Lower counters are those of a station that counts its commands. */
    private static final long LEAST_TIME_MICROS = 1L << 40;

    /** A nonce, and the counters that have been taken while it was in force. */
    private record Session(long nonce, UsedCounters used) {}

    /** The last command that had the nonce and a counter from its station's own clock, and when it came. */
    private record Fresh(long counter, double seconds) {}

    private final String id;
    private final KeyRing keys;
    private final CounterStore store;
    private final boolean unknownAtStart;
    private final Set<Command> screened = new LinkedHashSet<>();
    private volatile Session session;
    private volatile UsedCounters taken = UsedCounters.NONE;
    private boolean othersUnheard;
    private @Nullable Fresh fresh;

    /** The counter of the last command, if the disk turned that back. It may come again with the nonce. */
    private OptionalLong awaitsNonce = OptionalLong.empty();

    /** The counter of the last command that came again in that way. */
    private OptionalLong signedTwice = OptionalLong.empty();

    /** Loads the counter. The nonce must be one that no earlier start had. */
    public CommandGate(String id, CommandKey key, Disk disk, long nonce) {
        this(id, new KeyRing(key, () -> {}), disk, nonce);
    }

    /** The same, for a key that can be rotated. */
    public CommandGate(String id, KeyRing keys, Disk disk, long nonce) {
        this.id = SpacecraftId.check(id);
        this.keys = keys;
        this.store = new CounterStore(disk);
        unknownAtStart = store.unknown().isPresent();
        session = new Session(nonce, UsedCounters.NONE);
        // Loading the JDK's cryptography takes longer than a control cycle, so the first command must not do it.
        keys.current().mac();
    }

    /** Returns the command if it is authentic, may be new, and is here for the first time. Any thread may call this. */
    public Optional<Command> screen(byte[] bytes) {
        if (!(keys.open(bytes, id) instanceof Verdict.Authentic authentic) || !mayBeNew(authentic.command())) {
            return Optional.empty();
        }
        synchronized (screened) {
            if (screened.size() == REMEMBERED) {
                screened.remove(screened.iterator().next());
            }
            return Optional.of(authentic.command()).filter(screened::add);
        }
    }

    /** Returns a chunk of an upload, if it is signed with the key in force. Any thread may call this. */
    public Optional<FileChunk> chunk(byte[] bytes) {
        return FileChunk.open(bytes, id, keys.current());
    }

    /** Judges bytes that arrived at the given spacecraft time. An authentic verdict uses the counter up. */
    public Verdict check(byte[] bytes, long epoch, double seconds) {
        Verdict verdict = keys.open(bytes, id);
        if (!(verdict instanceof Verdict.Authentic authentic)) {
            return verdict;
        }
        Command command = authentic.command();
        if (SignedCommand.isQuery(bytes)) {
            return new Verdict.Query(
                    nonceRequired() ? CounterReport.subject(command) : command.text(),
                    whyNonceRequired().map(CommandGate::askForNonce).orElseGet(() -> counterUsed(0, lastCounter())),
                    CounterReport.signed(session.nonce(), lastCounter(), command, keys.signer(bytes, id)));
        }
        OptionalLong counter = OptionalLong.of(command.counter());
        Optional<String> objection = objection(command, epoch, seconds);
        if (objection.isPresent()) {
            return new Verdict.Refused(counter, objection.get());
        }
        Optional<String> distrust = needsNoDisk(command) ? Optional.empty() : distrust(command.counter(), seconds);
        if (distrust.isPresent()) {
            return new Verdict.Refused(counter, askForNonce(distrust.get()), command.text());
        }
        take(command, seconds);
        keys.used(bytes, id);
        return verdict;
    }

    /** Writes an authentic command's counter, and blocks meanwhile. Calling it again later tries the disk again. */
    public void record(Command command) {
        store.raise(command.counter());
    }

    /** Returns whether a command's counter is on the disk. */
    public boolean recorded(Command command) {
        return store.durable().contains(command.counter());
    }

    /** Says why an authentic command must not run after all, or nothing if it is to run now. Ask once a command. */
    public Optional<String> refusal(Command command) {
        if (needsNoDisk(command) || recorded(command)) {
            return Optional.empty();
        }
        awaitsNonce = OptionalLong.of(command.counter());
        return Optional.of(askForNonce(store.unwritable().orElse("the command counter has not been written")));
    }

    /** Returns whether a command that has passed {@link #check} has the nonce, which no later start will take. */
    public boolean needsNoDisk(Command command) {
        return command.nonce().isPresent();
    }

    /** Returns whether the command also came without the nonce, in a copy that a later start could still take. */
    public boolean replayable(Command command) {
        return signedTwice.equals(OptionalLong.of(command.counter())) && !recorded(command);
    }

    /** Notes that the disk worker has been busy for too long. The next successful {@link #record} clears this. */
    public void diskStalled() {
        store.stalled();
    }

    /**
     * Takes the counters that other computers are known to have used, and whether they may have used more. Returns
     * whether a command with the nonce has come, which is new, and so shows how far a sound clock has got.
     */
    public boolean merge(UsedCounters others, boolean mayBeMore) {
        taken = taken.with(others);
        othersUnheard = mayBeMore;
        return fresh != null;
    }

    public UsedCounters used() {
        return taken.with(store.durable());
    }

    /** Returns the unsigned counter that the next command is to exceed. */
    public long lastCounter() {
        return (used().exhausted() ? session.used() : used()).floor();
    }

    /** Returns whether the counter is unknown or exhausted, or its last write failed or hangs. */
    public boolean nonceRequired() {
        return whyNonceRequired().isPresent();
    }

    /** Returns the nonce as 16 hex digits. */
    public String nonceText() {
        return HexFormat.of().toHexDigits(session.nonce());
    }

    private boolean mayBeNew(Command command) {
        long counter = command.counter();
        UsedCounters used = judgedBy(command);
        return counter != CounterReport.QUERY_COUNTER
                && (!used.contains(counter) || counter == used.highestBeside(counter));
    }

    /** With no counter left, the nonce alone tells a command from those of the past. */
    private UsedCounters judgedBy(Command command) {
        Session now = session;
        return used().exhausted() && command.nonce().orElse(now.nonce()) == now.nonce() ? now.used() : used();
    }

    private Optional<String> objection(Command command, long epoch, double seconds) {
        long counter = command.counter();
        boolean hasNonce = command.nonce().equals(OptionalLong.of(session.nonce()));
        UsedCounters used = judgedBy(command);
        if (used.contains(counter) && !(hasNonce && awaitsNonce.equals(OptionalLong.of(counter)))) {
            return Optional.of(counterUsed(counter, used.highestBeside(counter)));
        }
        if (command.nonce().isPresent() && !hasNonce) {
            return Optional.of("wrong nonce: it is not from this boot; take command.nonce from tm/health");
        }
        return command.expiry()
                .filter(expiry -> expiry.passedAt(epoch, seconds))
                .map(expiry -> "expired: it was good until second " + expiry.seconds() + " of epoch " + expiry.epoch()
                        + "; sign it again if it is still wanted");
    }

    /** Says why a counter that is not known to be used may have been used all the same. */
    private Optional<String> distrust(long counter, double seconds) {
        Fresh last = fresh;
        // A clock that was fast may have signed commands that lie beyond the one with the nonce.
        boolean leaps = last != null
                && (othersUnheard || unknownAtStart)
                && Long.compareUnsigned(counter, last.counter()) > 0
                && Long.compareUnsigned(
                                counter - last.counter(),
                                (long) ((seconds - last.seconds()) * 1e6) + CLOCK_TOLERANCE_MICROS)
                        > 0;
        return whyUnknown()
                .or(() -> Optional.of("earlier counters are not all known, and this one is far ahead")
                        .filter(why -> leaps));
    }

    private Optional<String> whyUnknown() {
        if (used().exhausted()) {
            return Optional.of("no command counter is left");
        }
        return store.unknown()
                .or(() -> Optional.of("another computer may have run commands that this computer does not know of")
                        .filter(why -> othersUnheard && fresh == null));
    }

    private Optional<String> whyNonceRequired() {
        return whyUnknown().or(store::unwritable);
    }

    private void take(Command command, double seconds) {
        long counter = command.counter();
        // A station whose clock is behind goes on just above the counter here, which shows nothing of any other.
        boolean fromClock = Long.compareUnsigned(counter, LEAST_TIME_MICROS) < 0
                || Long.compareUnsigned(counter - lastCounter(), LEAST_CLOCK_STEP_MICROS) > 0;
        fresh = needsNoDisk(command) && fromClock ? new Fresh(counter, seconds) : fresh;
        taken = taken.with(counter);
        signedTwice = awaitsNonce.equals(OptionalLong.of(counter)) ? awaitsNonce : OptionalLong.empty();
        awaitsNonce = OptionalLong.empty();
        UsedCounters inSession = session.used().with(counter);
        session = inSession.exhausted()
                ? new Session(nextNonce(), UsedCounters.NONE)
                : new Session(session.nonce(), inSession);
    }

    private long nextNonce() {
        byte[] text = ("nonce after " + nonceText()).getBytes(US_ASCII);
        return ByteBuffer.wrap(keys.current().tag(text, text.length)).getLong();
    }

    private static String counterUsed(long counter, long last) {
        return COUNTER_USED + Long.toUnsignedString(counter) + " is not above " + Long.toUnsignedString(last)
                + "; a new command needs a higher counter";
    }

    private static String askForNonce(String cause) {
        return NONCE_REQUIRED + cause + "; add command.nonce from tm/health";
    }
}
