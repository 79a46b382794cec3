package spindle.emulator.internal.firmware;

import spindle.emulator.internal.firmware.MemoryMap.Access;
import spindle.emulator.internal.nsp.Crc16;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Reply;

/** PEEK, POKE and CRC (RW4 ICD 11.7, 11.8, 11.10). */
record MemoryCommands(MemoryMap memory) {
    private static final int ADDRESS_BYTES = 4;

    /** What outgrows a message goes on in the next, under its own address. */
    Outcome peek(Message command, Reply reply) {
        long address = command.u32(0);
        int count = command.countAt(ADDRESS_BYTES);
        Outcome outcome = admit(Access.PEEK, address, count, reply);
        long end = address + count;
        while (outcome == Outcome.ACK && address < end) {
            Message message = reply.withRoomFor(ADDRESS_BYTES + 1).put32((int) address);
            while (address < end && reply.room() > 0) {
                message.put8(memory.read(address++));
            }
        }
        return outcome;
    }

    Outcome poke(Message command, Reply reply) {
        int count = command.length() - ADDRESS_BYTES;
        Outcome outcome = admit(Access.POKE, command.u32(0), count, reply);
        if (outcome == Outcome.ACK) {
            memory.write(command.u32(0), count, i -> command.u8(ADDRESS_BYTES + i));
            reply.last().putDataOf(command);
        }
        return outcome;
    }

    Outcome crc(Message command, Reply reply) {
        if (command.length() != 2 * ADDRESS_BYTES) {
            return Outcome.NACK;
        }
        long first = command.u32(0);
        long last = command.u32(ADDRESS_BYTES);
        Outcome outcome = admit(Access.CRC, first, last - first + 1, reply);
        if (outcome == Outcome.ACK) {
            int crc = Crc16.INITIAL;
            for (long address = first; address <= last; address++) {
                crc = Crc16.update(crc, memory.read(address));
            }
            reply.last().putDataOf(command).put16(crc);
        }
        return outcome;
    }

    private Outcome admit(Access access, long address, long count, Reply reply) {
        Outcome outcome = count > 0 ? memory.check(access, address, count) : Outcome.NACK;
        if (outcome == Outcome.ACK) {
            reply.delayBy(memory.nanosFor(access, address, count));
        }
        return outcome;
    }
}
