package spindle.wheel.internal.ops;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spindle.wheel.Wheel;
import spindle.wheel.WheelException;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** EDAC memory as bytes (RW4 ICD 11.13 to 11.15). */
final class Edac {
    private static final int MOST = NspMessage.MAX_DATA - 2;

    private final Session session;

    Edac(Session session) {
        this.session = session;
    }

    byte[] read(int address, int length) throws IOException {
        Rules.checkEdac(address, length);
        ByteBuffer data = ByteBuffer.allocate(length);
        while (data.hasRemaining()) {
            int count = Math.min(data.remaining(), MOST);
            Memory.appendCount(session.begin(Code.READ_EDAC).u16(address + data.position()), count);
            data.put(Memory.exactly(session, session.ask(2 + count).dataFrom(2), count));
        }
        return data.array();
    }

    List<byte[]> gather(List<Wheel.Span> spans) throws IOException {
        spans.forEach(span -> Rules.checkEdac(span.address(), span.length()));
        long total = spans.stream().mapToLong(span -> 4 + span.length()).sum();
        if (total == 0 || total > NspMessage.MAX_DATA) {
            throw new IllegalArgumentException("a gathered reply holds 5 to 1028 bytes, not " + total);
        }
        NspMessage command = session.begin(Code.GATHER_EDAC);
        spans.forEach(span -> command.u16(span.address()).u16(span.length()));
        NspMessage reply = session.ask((int) total);
        byte[] all = Memory.exactly(session, reply.dataFrom(0), (int) total);
        List<byte[]> results = new ArrayList<>();
        int at = 0;
        for (Wheel.Span span : spans) {
            if (reply.u16At(at) != span.address() || reply.u16At(at + 2) != span.length()) {
                throw session.failure(
                        WheelException.Kind.MISMATCH, "returned different memory from what was requested");
            }
            results.add(Arrays.copyOfRange(all, at + 4, at + 4 + span.length()));
            at += 4 + span.length();
        }
        return results;
    }

    /** Sends a write, without judging how it ends. */
    Outcome send(int address, byte[] data, int attempts) throws IOException {
        Session.append(session.begin(Code.WRITE_EDAC).u16(address), data);
        return session.master.exchange(2 + data.length, attempts);
    }

    /** Raw bytes may hold a trigger, so they go once, and are read back if the reply is lost. */
    void write(int address, byte[] data, boolean confirmed) throws IOException {
        Rules.checkEdac(address, data.length);
        if (data.length > MOST) {
            throw new IllegalArgumentException("one write holds at most " + MOST + " bytes, not " + data.length);
        }
        Rules.checkConfirmed(confirmed, "a raw EDAC write can halt the wheel or mask its faults");
        Outcome outcome = send(address, data, 1);
        if (outcome != Outcome.SILENT || !Arrays.equals(read(address, data.length), data)) {
            session.require(outcome);
        }
    }
}
