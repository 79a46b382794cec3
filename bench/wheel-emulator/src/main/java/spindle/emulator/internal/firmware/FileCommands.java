package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Reply;

/** The five commands on EDAC memory (RW4 ICD 11.11 to 11.15). */
final class FileCommands {
    private static final int FILE_BYTES = 5;
    private static final int MODE_BYTES = 6;

    private final Edac edac;
    private final Application application;
    private boolean ignoringWrites;

    FileCommands(Edac edac, Application application) {
        this.edac = edac;
        this.application = application;
    }

    void setIgnoringWrites(boolean ignoringWrites) {
        this.ignoringWrites = ignoringWrites;
    }

    Outcome readFile(Message command, Reply reply) {
        for (int i = 0; i < command.length(); i++) {
            application.refresh(command.u8(i));
            putFile(command.u8(i), reply);
        }
        return command.length() == 0 ? Outcome.NACK : Outcome.ACK;
    }

    Outcome writeFile(Message command, Reply reply) {
        int end = 0;
        while (end < command.length()) {
            end += structureBytes(command.u8(end));
        }
        if (end == 0 || end != command.length()) {
            return Outcome.NACK;
        }
        if (ignoringWrites) {
            reply.last().putDataOf(command);
            return Outcome.ACK;
        }
        for (int at = 0; at < end; at += structureBytes(command.u8(at))) {
            int file = command.u8(at);
            if (file == Edac.COMMAND) {
                edac.setU8(Edac.MODE, command.u8(at + 1));
            }
            edac.setBits(file, command.i32(at + structureBytes(file) - 4));
            putFile(file, reply);
        }
        return Outcome.ACK;
    }

    private static int structureBytes(int file) {
        return file == Edac.COMMAND ? MODE_BYTES : FILE_BYTES;
    }

    private void putFile(int file, Reply reply) {
        Message message = reply.withRoomFor(structureBytes(file)).put8(file);
        if (file == Edac.COMMAND) {
            message.put8(edac.u8(Edac.MODE));
        }
        message.put32(edac.bits(file));
    }

    Outcome readEdac(Message command, Reply reply) {
        int count = command.countAt(2);
        if (!inside(command.u16(0), count)) {
            return Outcome.NACK;
        }
        putRange(command.u16(0), count, false, reply);
        return Outcome.ACK;
    }

    Outcome writeEdac(Message command, Reply reply) {
        int count = command.length() - 2;
        if (!inside(command.u16(0), count)) {
            return Outcome.NACK;
        }
        for (int i = 0; i < count && !ignoringWrites; i++) {
            edac.setU8(command.u16(0) + i, command.u8(2 + i));
        }
        reply.last().putDataOf(command);
        return Outcome.ACK;
    }

    Outcome gatherEdac(Message command, Reply reply) {
        if (command.length() == 0 || command.length() % 4 != 0) {
            return Outcome.NACK;
        }
        for (int at = 0; at < command.length(); at += 4) {
            if (!inside(command.u16(at), command.u16(at + 2))) {
                return Outcome.NACK;
            }
            putRange(command.u16(at), command.u16(at + 2), true, reply);
        }
        return Outcome.ACK;
    }

    /** A range that outgrows a message goes on in the next, under a header of its own. */
    private void putRange(int first, int count, boolean withCount, Reply reply) {
        int end = first + count;
        application.refresh(first, end - 1);
        int header = withCount ? 4 : 2;
        int address = first;
        while (address < end) {
            Message message = reply.withRoomFor(header + 1);
            int part = Math.min(end - address, reply.room() - header);
            message.put16(address);
            if (withCount) {
                message.put16(part);
            }
            message.put(edac.bytes(), address, part);
            address += part;
        }
    }

    private static boolean inside(int address, int count) {
        return count > 0 && address + count <= Edac.SIZE;
    }
}
