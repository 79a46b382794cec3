package spindle.ground.internal.amateur;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.FrameType;
import spindle.link.internal.radio.HealthBlock;

/** Describes a frame in Kaitai Struct's language, with the {@code :field} lines by which SatNOGS names its values. */
public final class KaitaiStruct {
    private KaitaiStruct() {}

    public static String of(String spacecraft, int satellite, HealthBlock block) {
        StringBuilder named = new StringBuilder();
        StringBuilder raw = new StringBuilder();
        StringBuilder instances = new StringBuilder();
        for (HealthBlock.Field field : block.fields()) {
            String name = field.name();
            named.append("  :field " + name + ": health." + name + "\n");
            instances.append("      " + name + ":\n");
            if (field instanceof HealthBlock.State state) {
                raw.append("      - {id: " + name + "_raw, type: u1}\n");
                String names =
                        state.names().stream().map(each -> '"' + each + '"').collect(Collectors.joining(", "));
                instances.append(instance(
                        "[" + names + "][" + name + "_raw]",
                        name + "_raw < " + state.names().size(),
                        field.channel()));
            } else if (field instanceof HealthBlock.Quantity quantity) {
                raw.append("      - {id: " + name + "_raw, type: u2}\n");
                String scale = quantity.decimals() == 0 ? "" : " / 1" + "0".repeat(quantity.decimals()) + ".0";
                String offset = quantity.least() == 0 ? "" : " + (" + quantity.least() + ")";
                instances.append(instance(
                        name + "_raw" + scale + offset,
                        name + "_raw != " + HealthBlock.Quantity.INVALID,
                        field.channel() + (quantity.unit().isEmpty() ? "" : " in " + quantity.unit())));
            }
        }
        String withBlock = Arrays.stream(FrameType.values())
                .filter(type -> FrameType.hasHealthBlock(type.number))
                .map(type -> "frame_type == " + type.number)
                .collect(Collectors.joining(" or "));
        return String.format(
                Locale.ROOT,
                """
            meta:
              id: %s
              title: Spindle radio frame, protocol %d
              endian: le
            doc: |
              A frame's %d data bytes, after Reed-Solomon decoding. A value that is not valid is left out.
              :field satellite: satellite
              :field frame_type: frame_type
              :field epoch: epoch
              :field seconds: seconds
              :field frame_count: frame_count
            %sseq:
              - {id: satellite, type: u1, valid: %d}
              - {id: frame_type, type: u1}
              - {id: epoch, type: u2}
              - {id: seconds, type: u4}
              - {id: protocol, type: u1, valid: %d}
              - {id: version_major, type: u1}
              - {id: version_minor, type: u1}
              - {id: mode_bits, type: u1, doc: '1 safe, 2 health, 4 science'}
              - {id: frame_count, type: u2}
              - {id: health, type: health_block, if: '%s'}
              - {id: segments, size: %d - _io.pos}
              - {id: crc32, type: u4}
            types:
              health_block:
                seq:
            %s    instances:
            %s""",
                "spindle_" + spacecraft.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_"),
                Frame.PROTOCOL,
                Frame.BYTES,
                named,
                satellite,
                Frame.PROTOCOL,
                withBlock,
                Frame.BYTES - Integer.BYTES,
                raw,
                instances);
    }

    private static String instance(String value, String condition, String doc) {
        return "        value: '" + value + "'\n        if: " + condition + "\n        doc: '" + doc.replace("'", "''")
                + "'\n";
    }
}
