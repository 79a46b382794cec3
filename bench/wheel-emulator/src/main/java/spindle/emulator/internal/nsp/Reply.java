package spindle.emulator.internal.nsp;

import java.util.ArrayList;
import java.util.List;

/** What a wheel does about one command: its messages, their port and their delay. Valid until the next command. */
public final class Reply {
    private final List<Message> messages = new ArrayList<>(List.of(new Message()));
    private int count;
    private int maxData;
    private Port port = Port.RS485_0;
    private long delayNanos;

    /** Starts over with one empty message that acknowledges the command. */
    public void begin(Message command, Port port, int maxData, long delayNanos) {
        this.port = port;
        this.maxData = maxData;
        this.delayNanos = delayNanos;
        answer(command, Message.ACK);
    }

    /** Replaces the messages with a NACK, which carries the command's own data (RW4 ICD 10.9). */
    public void refuse(Message command) {
        answer(command, 0).putDataOf(command);
    }

    private Message answer(Message command, int ack) {
        count = 1;
        int control = Message.POLL_FINAL | ack | (command.control() & (Message.B | Message.CODE));
        return last().begin(/* destination= */ command.source(), /* source= */ command.destination(), control);
    }

    /** Drops the messages. */
    public void withhold() {
        count = 0;
    }

    /** Returns the message being filled. */
    public Message last() {
        return messages.get(count - 1);
    }

    /** Returns how many more bytes the last message takes. */
    public int room() {
        return maxData - last().length();
    }

    /** Returns the last message if it takes that many more bytes, or else a further one (RW3 ICD 9.1). */
    public Message withRoomFor(int bytes) {
        Message full = last();
        if (room() >= bytes) {
            return full;
        }
        if (count++ == messages.size()) {
            messages.add(new Message());
        }
        last().begin(full.destination(), full.source(), full.control());
        full.clearFinal();
        return last();
    }

    public void delayBy(long nanos) {
        delayNanos += nanos;
    }

    /** Returns the number of messages; 0 if the wheel says nothing. */
    public int count() {
        return count;
    }

    public Message message(int index) {
        return messages.get(index);
    }

    public Port port() {
        return port;
    }

    /** Returns the time from the end of the command to the start of the reply. */
    public long delayNanos() {
        return delayNanos;
    }
}
