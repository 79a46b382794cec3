package spindle.wheel.internal.nsp;

/** Whether a reply's data is what the ICD gives for a command. */
final class ReplyShape {
    private ReplyShape() {}

    static boolean fits(Code code, NspMessage command, NspMessage reply) {
        if ((reply.control() & NspMessage.ACK) == 0) {
            // RW4 ICD 10.9: a NACK carries the command's own data.
            return same(command, reply);
        }
        return switch (code) {
            case PING -> true;
            case INIT -> same(command, reply);
            case PEEK -> reply.startsLike(command, 4);
            case POKE -> reply.length() == command.length() && reply.startsLike(command, 4);
            case CRC -> reply.length() == 10 && reply.startsLike(command, 8);
            case READ_EDAC -> reply.startsLike(command, 2);
            case WRITE_EDAC -> reply.length() == command.length() && reply.startsLike(command, 2);
            case GATHER_EDAC -> reply.startsLike(command, 4);
            case DIAGNOSTIC -> listsEach(command, reply, 5);
            case READ_FILE -> listsEach(command, reply, 6);
            case WRITE_FILE -> namesTheSameFiles(command, reply);
        };
    }

    private static boolean same(NspMessage command, NspMessage reply) {
        return reply.length() == command.length() && reply.startsLike(command, command.length());
    }

    /** Each number asked for comes back before its four bytes; file 0 has a mode byte as well. */
    private static boolean listsEach(NspMessage command, NspMessage reply, int sizeOfZero) {
        int at = 0;
        for (int i = 0; i < command.length(); i++) {
            if (at >= reply.length() || reply.u8At(at) != command.u8At(i)) {
                return false;
            }
            at += command.u8At(i) == 0 ? sizeOfZero : 5;
        }
        return at == reply.length();
    }

    private static boolean namesTheSameFiles(NspMessage command, NspMessage reply) {
        if (reply.length() != command.length()) {
            return false;
        }
        for (int at = 0; at < command.length(); at += command.u8At(at) == 0 ? 6 : 5) {
            if (reply.u8At(at) != command.u8At(at)) {
                return false;
            }
        }
        return true;
    }
}
