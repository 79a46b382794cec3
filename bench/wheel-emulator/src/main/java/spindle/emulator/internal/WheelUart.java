package spindle.emulator.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.firmware.Processor;
import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.nsp.Reply;
import spindle.emulator.internal.nsp.SlipDecoder;
import spindle.emulator.internal.nsp.SlipEncoder;

/** One RS-485 port of a wheel: the serial transport between a pair of wires and the processor's message layer. */
final class WheelUart {
    private final Port port;
    private final Processor processor;
    private final Function<Port, WheelUart> uarts;
    private final SlipEncoder encoder = new SlipEncoder();
    private @Nullable WirePair pair;
    private int sender;
    private boolean silent;
    private long executingUntilNanos;
    private long replyStartNanos;
    private long replyEndNanos;
    private boolean lossCounted;

    WheelUart(Port port, Processor processor, Function<Port, WheelUart> uarts) {
        this.port = port;
        this.processor = processor;
        this.uarts = uarts;
    }

    boolean wired() {
        return pair != null;
    }

    void wireTo(WirePair newPair) {
        pair = newPair;
        sender = newPair.connect(this);
    }

    void setSilent(boolean silent) {
        this.silent = silent;
        if (silent) {
            cutReply();
        }
    }

    /** Stops a reply where it is. */
    void cutReply() {
        executingUntilNanos = 0;
        replyEndNanos = Math.min(replyEndNanos, processor.nanos());
        if (pair != null) {
            pair.withdraw(sender, processor.nanos());
        }
    }

    /** Takes a frame that was on the wires between the two times. */
    void hear(SlipDecoder frame, int from, long startNanos, long endNanos) {
        if (silent || from == sender) {
            return;
        }
        LinkEvent defect = frame.defect(processor.maxData());
        boolean overlapsReply = startNanos < replyEndNanos && endNanos > replyStartNanos;
        boolean addressed = processor.addressing().accepts(port, frame.destination());
        // Runts and bad CRCs count only in what is addressed to this wheel (RW3 ICD 11.2.4, 11.2.6).
        if (!addressed && !overlapsReply && defect != LinkEvent.FRAMING_ERROR && defect != LinkEvent.OVERSIZE) {
            return;
        }
        processor.advanceTo(endNanos);
        if (!processor.listensOn(port)) {
            return;
        }
        if (overlapsReply) {
            // The reply wins (RW4 ICD 10.4). However the collision chops it up, one message was lost.
            if (!lossCounted) {
                processor.count(port, LinkEvent.INCOMING_DISCARDED);
            }
            lossCounted = true;
        } else if (defect != null) {
            processor.count(port, defect);
        } else if (endNanos < executingUntilNanos) {
            processor.count(port, LinkEvent.INCOMING_DISCARDED);
        } else {
            Reply reply = processor.receive(port, frame.message());
            executingUntilNanos = endNanos + reply.delayNanos();
            if (reply.count() > 0) {
                uarts.apply(reply.port()).send(reply, executingUntilNanos);
            }
        }
    }

    private void send(Reply reply, long startNanos) {
        if (startNanos < replyEndNanos) {
            processor.count(port, LinkEvent.OUTGOING_DISCARDED);
        } else if (pair != null && !silent) {
            int length = encoder.encode(reply);
            replyEndNanos = pair.send(sender, encoder.bytes(), 0, length, startNanos);
            replyStartNanos = replyEndNanos - length * pair.byteNanos();
            lossCounted = false;
        }
    }
}
