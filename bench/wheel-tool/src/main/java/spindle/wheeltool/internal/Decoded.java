package spindle.wheeltool.internal;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.wheel.DiagnosticChannel;
import spindle.wheel.Register;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.ops.Scan;

/** Puts messages into words. */
final class Decoded {
    private Decoded() {}

    static String command(NspMessage message) {
        return Arrays.stream(Code.values())
                .filter(code -> code.number() == (message.control() & NspMessage.CODE))
                .map(Code::name)
                .findFirst()
                .orElse(Straps.hex(message.control() & NspMessage.CODE));
    }

    /** Returns what the data says, or else its hex. The family, if known, gives names to numbers. */
    static String meaning(NspMessage message, @Nullable WheelFamily family) {
        boolean ack = (message.control() & NspMessage.ACK) != 0;
        String hex = HexFormat.ofDelimiter(" ").formatHex(message.dataFrom(0));
        Optional<String> words = switch (command(message)) {
            case "PING" -> ack ? Optional.of(Scan.text(message)) : Optional.empty();
            case "INIT" -> message.length() == 0 ? Optional.of("reset") : at(message, 4);
            case "PEEK", "POKE", "CRC" -> at(message, 4);
            case "READ_EDAC", "WRITE_EDAC" -> at(message, 2);
            case "READ_FILE" ->
                ack
                        ? files(message, family)
                        : Optional.of(IntStream.range(0, message.length())
                                .mapToObj(i -> file(family, message.u8At(i))
                                        .map(Register::name)
                                        .orElse(Straps.hex(message.u8At(i))))
                                .collect(Collectors.joining(" ")));
            case "WRITE_FILE" -> files(message, family);
            case "DIAGNOSTIC" -> ack ? channels(message, family) : Optional.empty();
            default -> Optional.empty();
        };
        return words.orElse(hex);
    }

    private static Optional<String> at(NspMessage message, int size) {
        if (message.length() < size) {
            return Optional.empty();
        }
        String address = Straps.hex(size == 4 ? message.u32At(0) : message.u16At(0));
        return Optional.of(
                ("at " + address + " " + HexFormat.ofDelimiter(" ").formatHex(message.dataFrom(size))).strip());
    }

    private static Optional<String> files(NspMessage message, @Nullable WheelFamily family) {
        StringJoiner words = new StringJoiner(" ");
        for (int at = 0; at < message.length(); ) {
            int number = message.u8At(at);
            int end = at + (number == 0 ? 6 : 5);
            if (end > message.length()) {
                return Optional.empty();
            }
            Optional<Register> file = file(family, number);
            String name = file.map(Register::name).orElse(Straps.hex(number));
            if (number == 0) {
                int mode = message.u8At(at + 1);
                name = "mode "
                        + (family == null ? Straps.hex(mode) : Icd.of(family).modeName(mode));
            }
            boolean whole = file.isPresent() && file.get().type() == Register.Type.U32;
            words.add(name + "="
                    + (whole
                            ? Integer.toUnsignedString(message.u32At(end - 4))
                            : Float.toString(message.f32At(end - 4))));
            at = end;
        }
        return Optional.of(words.toString());
    }

    private static Optional<String> channels(NspMessage message, @Nullable WheelFamily family) {
        if (message.length() % 5 != 0) {
            return Optional.empty();
        }
        StringJoiner words = new StringJoiner(" ");
        for (int at = 0; at < message.length(); at += 5) {
            int number = message.u8At(at);
            String name = Stream.ofNullable(family)
                    .flatMap(known -> known.channels().stream())
                    .filter(channel -> channel.number() == number)
                    .map(DiagnosticChannel::name)
                    .findFirst()
                    .orElse(Straps.hex(number));
            words.add(name + "=" + Integer.toUnsignedString(message.u32At(at + 1)));
        }
        return Optional.of(words.toString());
    }

    /** A file whose meaning depends on the electronics stays a number. */
    private static Optional<Register> file(@Nullable WheelFamily family, int number) {
        List<Register> matches = Stream.ofNullable(family)
                .flatMap(known -> known.registers().stream())
                .filter(register -> register.address() == 4 * number)
                .toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }
}
