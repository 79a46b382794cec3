package spindle.app.internal.can;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.CanConfig;
import spindle.app.internal.platform.CanMessages.Kind;
import spindle.app.internal.platform.CanPort;
import spindle.scheduler.MonotonicClock;
import spindle.telemetry.internal.Dictionary;

/** What other units send on CAN: sets of telemetry, experiment data, and signed commands. */
final class CanUnits {
    private static final int LONGEST_DATA = 256;

    private final MonotonicClock clock;
    private final Map<Integer, Latest> sets = new HashMap<>();
    private @Nullable String data;
    private long dataSource = -1;
    private long unfit;

    private CanUnits(MonotonicClock clock) {
        this.clock = clock;
    }

    /** The runnable adds a record to the experiment log. */
    public static void declare(
            CanPort port,
            CanConfig config,
            Dictionary dictionary,
            MonotonicClock clock,
            Runnable record,
            Consumer<byte[]> commands) {
        new CanUnits(clock).route(port, config, dictionary, record, commands);
    }

    private void route(
            CanPort port, CanConfig config, Dictionary dictionary, Runnable record, Consumer<byte[]> commands) {
        config.sets().forEach(set -> sets.put(set.source(), new Latest(set, dictionary)));
        dictionary.count("can.unfit", "Messages from an unknown unit, or of the wrong length", () -> unfit);
        dictionary.count(
                "can.experiment.source",
                "In an experiment record, the unit that sent the data; or -1",
                () -> dataSource);
        dictionary.text("can.experiment.data", "In an experiment record, the unit's data in hex", () -> data);
        port.route(Kind.COMMAND, (kind, source, message) -> commands.accept(message));
        port.route(Kind.TELEMETRY, (kind, source, message) -> {
            Latest set = sets.get(source);
            unfit += set != null && set.take(message) ? 0 : 1;
        });
        port.route(Kind.EXPERIMENT, (kind, source, message) -> {
            if (message.length > LONGEST_DATA) {
                unfit++;
                return;
            }
            data = HexFormat.of().formatHex(message);
            dataSource = source;
            record.run();
            data = null;
            dataSource = -1;
        });
    }

    /** The last whole set of one unit. The next is gathered elsewhere, and takes its place in one step. */
    private final class Latest {
        private final CanConfig.TelemetrySet set;
        private final int length;
        private @Nullable ByteBuffer bytes;
        private long nanos;

        Latest(CanConfig.TelemetrySet set, Dictionary dictionary) {
            this.set = set;
            int offset = 0;
            for (CanConfig.Field field : set.fields()) {
                int at = offset;
                dictionary.real(
                        "can." + set.name() + "." + field.name(),
                        field.unit(),
                        "From the unit " + set.name(),
                        () -> value(field, at));
                offset += field.type().bytes();
            }
            length = offset;
        }

        boolean take(byte[] message) {
            if (message.length == length) {
                bytes = ByteBuffer.wrap(message);
                nanos = clock.nanos();
            }
            return message.length == length;
        }

        private double value(CanConfig.Field field, int at) {
            ByteBuffer from = bytes;
            if (from == null || clock.nanos() - nanos > set.staleAfter().toNanos()) {
                return Double.NaN;
            }
            return field.scale()
                    * switch (field.type()) {
                        case U8 -> Byte.toUnsignedInt(from.get(at));
                        case I8 -> from.get(at);
                        case U16 -> Short.toUnsignedInt(from.getShort(at));
                        case I16 -> from.getShort(at);
                        case U32 -> (double) Integer.toUnsignedLong(from.getInt(at));
                        case I32 -> from.getInt(at);
                        case F32 -> from.getFloat(at);
                    };
        }
    }
}
