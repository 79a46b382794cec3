package spindle.wheel.internal.ops;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.wheel.DiagnosticChannel;
import spindle.wheel.Electronics;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

/** The DIAGNOSTIC command, and what it tells about an RW4's electronics. */
final class Diagnostics {
    private static final int RESET_COUNT = 0x01;
    private static final int COMMON = 0x02;
    private static final int UPTIME = 0x21;
    private static final int LAST_OF_RW3_APPLICATION = 0x06;

    private final Session session;
    private @Nullable Icd tables;
    private Electronics electronics = Electronics.ANY;

    Diagnostics(Session session) {
        this.session = session;
    }

    Electronics electronics() throws IOException {
        if (session.family() == WheelFamily.RW4 && electronics == Electronics.ANY) {
            electronics = has3a() ? Electronics.FROM_3A : Electronics.BEFORE_3A;
        }
        return electronics;
    }

    /** Returns the tables of this wheel's own electronics. */
    Icd tables() throws IOException {
        if (tables == null) {
            tables = Icd.of(session.family()).only(electronics());
        }
        return tables;
    }

    long read(String name) throws IOException {
        DiagnosticChannel channel = Icd.of(session.family()).channel(name);
        return read((channel.electronics() == Electronics.ANY ? channel : tables().channel(name)).number());
    }

    Map<String, Long> readAll() throws IOException {
        List<DiagnosticChannel> channels = tables().channels();
        Map<String, Long> values = new LinkedHashMap<>();
        if (session.family() == WheelFamily.RW4) {
            NspMessage command = session.begin(Code.DIAGNOSTIC);
            channels.forEach(channel -> command.u8(channel.number()));
            NspMessage reply = session.ask(5 * channels.size());
            for (int i = 0; i < channels.size(); i++) {
                values.put(channels.get(i).name(), Integer.toUnsignedLong(reply.u32At(5 * i + 1)));
            }
            return values;
        }
        boolean running = session.running();
        for (DiagnosticChannel channel : channels) {
            if (channel.number() <= LAST_OF_RW3_APPLICATION) {
                values.put(channel.name(), read(channel.number()));
            } else if (!running) {
                // A unit that lacks the port may refuse its counters.
                probe(channel.number()).ifPresent(value -> values.put(channel.name(), value));
            }
        }
        return values;
    }

    // No ICD says what an unknown channel gives, so an answer proves nothing: an uptime must run, and a reset count
    // is at least 1.
    private boolean has3a() throws IOException {
        OptionalLong uptime = probe(UPTIME);
        if (uptime.isEmpty()) {
            return false;
        }
        session.master.pause(30 * Session.MILLIS);
        return !probe(UPTIME).equals(uptime) || probe(RESET_COUNT).orElse(0) == 0;
    }

    private OptionalLong probe(int channel) throws IOException {
        for (int round = 0; round < 2; round++) {
            session.begin(Code.DIAGNOSTIC).u8(channel);
            Outcome outcome = session.master.exchange(5, Session.ATTEMPTS);
            if (outcome == Outcome.ACK) {
                return OptionalLong.of(
                        Integer.toUnsignedLong(session.master.reply().u32At(1)));
            } else if (outcome == Outcome.NACK) {
                break;
            }
            // Silence says that the channel is unknown only if the wheel is there.
            read(COMMON);
        }
        return OptionalLong.empty();
    }

    private long read(int channel) throws IOException {
        session.begin(Code.DIAGNOSTIC).u8(channel);
        return Integer.toUnsignedLong(session.ask(5).u32At(1));
    }
}
