package spindle.link.internal;

import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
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
    /** Starts the reason given to a command that would be taken, under the same counter, if it had the nonce. */
    public static final String NONCE_REQUIRED = "nonce required: ";

    /** Starts the reason given to a replay, a second delivery, or a station whose clock is behind. */
    public static final String COUNTER_USED = "counter used: ";

    private static final int REMEMBERED = 512;

    private final String id;
    private final KeyRing keys;
    private final CounterStore store;
    private final long nonce;
    private final Set<Command> screened = new LinkedHashSet<>();
    private volatile long used;
    private boolean doubting;
    private boolean nonceSeen;

    /** Whether the command that took {@link #used} was turned back, so that it may come again with the nonce. */
    private boolean awaitsNonce;

    /** Loads the counter. The nonce must be one that no earlier start had. */
    public CommandGate(String id, CommandKey key, Disk disk, long nonce) {
        this(id, new KeyRing(key, () -> {}), disk, nonce);
    }

    /** The same, for a key that can be rotated. */
    public CommandGate(String id, KeyRing keys, Disk disk, long nonce) {
        this.id = SpacecraftId.check(id);
        this.keys = keys;
        this.store = new CounterStore(disk);
        this.nonce = nonce;
        // Loading the JDK's cryptography takes longer than a control cycle, so the first command must not do it.
        keys.current().mac();
    }

    /** Returns the command if it is authentic, may be new, and is here for the first time. Any thread may call this. */
    public Optional<Command> screen(byte[] bytes) {
        if (!(keys.open(bytes, id) instanceof Verdict.Authentic authentic)
                || Long.compareUnsigned(authentic.command().counter(), lastCounter()) < 0) {
            return Optional.empty();
        }
        synchronized (screened) {
            if (screened.size() == REMEMBERED) {
                screened.remove(screened.iterator().next());
            }
            return Optional.of(authentic.command()).filter(screened::add);
        }
    }

    /** Judges bytes that arrived at the given spacecraft time. An authentic verdict uses the counter up. */
    public Verdict check(byte[] bytes, long epoch, double seconds) {
        Verdict verdict = keys.open(bytes, id);
        if (verdict instanceof Verdict.Authentic authentic) {
            Command command = authentic.command();
            Optional<String> objection = objection(command, epoch, seconds);
            if (objection.isPresent()) {
                return new Verdict.Refused(OptionalLong.of(command.counter()), objection.get());
            }
            used = command.counter();
            nonceSeen |= needsNoDisk(command);
            awaitsNonce = false;
            keys.used(bytes, id);
        }
        return verdict;
    }

    /** Writes an authentic command's counter, and blocks meanwhile. Calling it again later tries the disk again. */
    public void record(Command command) {
        store.raise(command.counter());
    }

    /** Says why an authentic command must not run after all, or nothing if it is to run now. Ask once a command. */
    public Optional<String> refusal(Command command) {
        if (needsNoDisk(command) || Long.compareUnsigned(store.durable(), command.counter()) >= 0) {
            return Optional.empty();
        }
        awaitsNonce |= command.counter() == used;
        return Optional.of(askForNonce(store.unwritable().orElse("the command counter has not been written")));
    }

    /** Returns whether the command has this start's nonce, which no later start will take. */
    public boolean needsNoDisk(Command command) {
        return command.nonce().equals(OptionalLong.of(nonce));
    }

    /** Notes that the disk worker has been busy for too long. The next successful {@link #record} clears this. */
    public void diskStalled() {
        store.stalled();
    }

    /**
     * Takes the highest counter that other computers are known to have used, and whether they may have used higher ones.
     * Returns whether a command with the nonce has come, which is new, and so ends such a doubt.
     */
    public boolean merge(long counter, boolean doubt) {
        if (Long.compareUnsigned(counter, used) > 0) {
            used = counter;
        }
        doubting = doubt && !nonceSeen;
        return nonceSeen;
    }

    /** Returns the unsigned counter that the next command must exceed. */
    public long lastCounter() {
        long durable = store.durable();
        return Long.compareUnsigned(used, durable) > 0 ? used : durable;
    }

    /** Returns whether the counter is unknown, or its last write failed or hangs. */
    public boolean nonceRequired() {
        return doubting || store.unknown().isPresent() || store.unwritable().isPresent();
    }

    /** Returns the nonce as 16 hex digits. */
    public String nonceText() {
        return HexFormat.of().toHexDigits(nonce);
    }

    private Optional<String> objection(Command command, long epoch, double seconds) {
        if (command.nonce().isPresent() && !needsNoDisk(command)) {
            return Optional.of("wrong nonce: it is not this start's; take command.nonce from tm/health");
        }
        long last = lastCounter();
        boolean invitedBack = awaitsNonce && command.counter() == last && needsNoDisk(command);
        if (Long.compareUnsigned(command.counter(), last) <= 0 && !invitedBack) {
            return Optional.of(COUNTER_USED + Long.toUnsignedString(command.counter()) + " is not above "
                    + Long.toUnsignedString(last) + "; a new command needs a higher counter");
        }
        Optional<Expiry> passed = command.expiry().filter(expiry -> expiry.passedAt(epoch, seconds));
        if (passed.isPresent()) {
            return passed.map(expiry -> "expired: it was good until second " + expiry.seconds() + " of epoch "
                    + expiry.epoch() + "; sign it anew if it is still wanted");
        }
        return needsNoDisk(command)
                ? Optional.empty()
                : store.unknown()
                        .or(() -> Optional.of("another computer may have run commands that this one has not heard of")
                                .filter(why -> doubting))
                        .map(CommandGate::askForNonce);
    }

    private static String askForNonce(String cause) {
        return NONCE_REQUIRED + cause + "; add command.nonce from tm/health";
    }
}
