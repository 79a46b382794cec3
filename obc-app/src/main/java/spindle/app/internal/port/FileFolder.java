package spindle.app.internal.port;

import java.io.IOException;
import java.util.function.Consumer;
import spindle.link.internal.FileChunk;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** The files folder, for commands that read or write a file. Its jobs run one at a time, on a worker. */
public interface FileFolder {
    /** What a job can do. Every call blocks, and those that write return the size that they added or left. */
    interface Contents {
        byte[] read(String name, int most) throws IOException;

        long write(String name, byte[] content) throws IOException;

        /** Begins a file that takes its name only when it is whole. */
        long draft(String name) throws IOException;

        long addToDraft(String name, byte[] content) throws IOException;

        long keepDraft(String name) throws IOException;
    }

    /** Blocking work, whose exception fails the command that asked for it. */
    interface Work<T> {
        T on(Contents contents) throws IOException;
    }

    /** Queues a command's first job. Its result comes on the flight thread. */
    <T> void begin(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) throws CommandRefusal;

    /** Queues a further job of a command that has begun. */
    <T> void then(Work<T> work, CommandType.Ending onFailure, Consumer<T> result);

    /** Takes an authentic chunk of an upload. Any thread may call this. */
    void receive(FileChunk chunk);

    /** Returns a name that cannot lead out of the folder. */
    static String checked(String name) throws CommandRefusal {
        if (!isName(name)) {
            throw new CommandRefusal(
                    "a file's name is 1 to 64 letters, digits, dots, - and _, and starts with no dot or -");
        }
        return name;
    }

    static boolean isName(String name) {
        return name.matches("[A-Za-z0-9_][A-Za-z0-9._-]{0,63}");
    }
}
