package spindle.emulator.internal.firmware;

import java.nio.charset.StandardCharsets;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.nsp.Reply;

/** The table of command codes (RW4 ICD table 14, RW3 ICD table 28). */
final class Commands {
    private static final int PING = 0x00;
    private static final int INIT = 0x01;
    private static final int PEEK = 0x02;
    private static final int POKE = 0x03;
    private static final int DIAGNOSTIC = 0x04;
    private static final int CRC = 0x06;
    private static final int READ_FILE = 0x07;
    private static final int WRITE_FILE = 0x08;
    private static final int READ_EDAC = 0x09;
    private static final int WRITE_EDAC = 0x0A;
    private static final int GATHER_EDAC = 0x0B;

    private final Chip chip;
    private final Firmware firmware;
    private final MemoryCommands memory;
    private final FileCommands files;
    private final byte[] bootloaderText;
    private final byte[] applicationText;

    Commands(Chip chip, Firmware firmware, FileCommands files, String model) {
        this.chip = chip;
        this.firmware = firmware;
        this.files = files;
        memory = new MemoryCommands(firmware.memory());
        // An RW4 names both programs, an RW3 only the one that runs.
        String bootloader = "Sinclair Interplanetary Bootloader 1.0.159 " + model + " Reaction Wheel";
        String application = chip.family == Family.RW3
                ? "Sinclair Interplanetary Application 1.0.0 " + model + " Reaction Wheel"
                : bootloader + ", Application 1.0.0";
        bootloaderText = bootloader.getBytes(StandardCharsets.US_ASCII);
        applicationText = application.getBytes(StandardCharsets.US_ASCII);
    }

    Outcome execute(Port port, Message command, Reply reply) {
        int code = command.control() & Message.CODE;
        Outcome outcome = switch (code) {
            case PING -> ping(reply);
            case INIT -> init(command, reply);
            case PEEK -> memory.peek(command, reply);
            case POKE -> memory.poke(command, reply);
            case DIAGNOSTIC -> firmware.diagnostic(port, command, reply.last());
            case CRC -> memory.crc(command, reply);
            default -> chip.inApplication() ? executeInApplication(code, command, reply) : Outcome.NACK;
        };
        // An RW4 never sends more than one message (RW4 ICD 10.1).
        return reply.count() > 1 && chip.family != Family.RW3 ? Outcome.NACK : outcome;
    }

    private Outcome executeInApplication(int code, Message command, Reply reply) {
        return switch (code) {
            case READ_FILE -> files.readFile(command, reply);
            case WRITE_FILE -> files.writeFile(command, reply);
            case READ_EDAC -> files.readEdac(command, reply);
            case WRITE_EDAC -> files.writeEdac(command, reply);
            case GATHER_EDAC -> files.gatherEdac(command, reply);
            default -> Outcome.NACK;
        };
    }

    private Outcome ping(Reply reply) {
        byte[] text = chip.inApplication() ? applicationText : bootloaderText;
        reply.last().put(text, 0, text.length);
        return Outcome.ACK;
    }

    private Outcome init(Message command, Reply reply) {
        if (command.length() == 0) {
            chip.dueReset = ResetCause.COMMAND;
            return Outcome.ACK;
        }
        reply.last().putDataOf(command);
        return command.length() != 4 || chip.inApplication() ? Outcome.NACK : firmware.init(command.u32(0));
    }
}
