package spindle.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import spindle.emulator.internal.nsp.SlipDecoder;
import spindle.emulator.internal.nsp.SlipEncoder;

/**
 * One twisted pair, with the bytes that are still to cross it, each timed at the end of its stop bit. All wheels on it
 * hear the same bytes, so frames are found once for all of them.
 */
final class WirePair {
    /** The sender of a byte or frame that several made together. */
    private static final int SEVERAL = -1;

    private final long byteNanos;
    private final LineConditions conditions;
    private final List<WheelUart> uarts = new ArrayList<>();
    private final List<HostAdapter> listeners = new ArrayList<>();
    private final SlipDecoder decoder = new SlipDecoder();
    private final TimedBytes pending = new TimedBytes();
    private final TimedBytes displaced = new TimedBytes();
    private int senders;
    private long crossedNanos;
    private long frameStartNanos;
    private int frameSender;
    private int collisions;
    private int lastHost = -1;
    private int hostChanges;

    WirePair(long byteNanos, LineConditions conditions) {
        this.byteNanos = byteNanos;
        this.conditions = conditions;
    }

    /** Returns the port's number as a sender. */
    int connect(WheelUart uart) {
        uarts.add(uart);
        return newSender();
    }

    int newSender() {
        return senders++;
    }

    /** Returns the hosts that receive from this pair, as a list to change. */
    List<HostAdapter> listeners() {
        return listeners;
    }

    long byteNanos() {
        return byteNanos;
    }

    int collisions() {
        return collisions;
    }

    /**
     * Sends bytes back to back from the given time, or from the last byte that has crossed if that is later. Where they
     * overlap another sender's, one byte that is neither's takes the place of both.
     *
     * @return the time at which the last byte ends
     */
    long send(int sender, byte[] bytes, int offset, int length, long startNanos) {
        long nanos = Math.max(startNanos, crossedNanos);
        if (pending.size() > 0 && pending.nanos(pending.size() - 1) > nanos) {
            while (pending.size() > 0) {
                pending.moveFirstTo(displaced);
            }
        }
        boolean collided = false;
        for (int i = offset; i < offset + length; i++) {
            while (displaced.firstNanos() <= nanos) {
                displaced.moveFirstTo(pending);
            }
            nanos += byteNanos;
            if (displaced.firstNanos() < nanos + byteNanos) {
                collided = true;
                pending.add(nanos, garble(bytes[i] & 0xFF, displaced.value(0)), SEVERAL);
                displaced.removeFirst();
            } else {
                pending.add(nanos, bytes[i], sender);
            }
        }
        while (displaced.size() > 0) {
            displaced.moveFirstTo(pending);
        }
        collisions += collided ? 1 : 0;
        return nanos;
    }

    private static int garble(int one, int other) {
        int garbled = one & other;
        while (garbled == one || garbled == other || garbled == SlipEncoder.FEND) {
            garbled = (garbled + 0x55) & 0xFF;
        }
        return garbled;
    }

    /** Takes back a sender's bytes that end after the given time. */
    void withdraw(int sender, long nanos) {
        for (int left = pending.size(); left > 0; left--) {
            if (pending.sender(0) == sender && pending.firstNanos() > nanos) {
                pending.removeFirst();
            } else {
                pending.moveFirstTo(pending);
            }
        }
    }

    /** Returns when the next byte ends; {@link TimedBytes#NEVER} if there is none. */
    long nextNanos() {
        return pending.firstNanos();
    }

    long burstEndNanos(int maxBytes) {
        return pending.burstEndNanos(maxBytes, byteNanos, decoder.inFrame());
    }

    /** Hands the next byte to everything on the pair. */
    void crossNext() {
        long nanos = pending.firstNanos();
        int sent = pending.value(0);
        int sender = pending.sender(0);
        pending.removeFirst();
        crossedNanos = nanos;
        int value = conditions.disturb(sent);
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).hear(nanos, value, sender);
        }
        if (conditions.dead) {
            return;
        }
        if (!decoder.inFrame()) {
            frameStartNanos = nanos - byteNanos;
            frameSender = sender;
        } else if (sender != frameSender) {
            frameSender = SEVERAL;
        }
        if (decoder.accept(value)) {
            for (int i = 0; i < uarts.size(); i++) {
                uarts.get(i).hear(decoder, frameSender, frameStartNanos, nanos);
            }
        }
    }

    void hostSpeaks(int host) {
        hostChanges += lastHost >= 0 && host != lastHost ? 1 : 0;
        lastHost = host;
    }

    int hostChanges() {
        return hostChanges;
    }
}
