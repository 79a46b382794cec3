package spindle.ground.internal.yamcs;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a JSON dictionary as XTCE 1.2: the space packets that come down, and the bridge's commands. */
public final class Xtce {
    private static final int HEALTH_APID = 1;
    private static final int WHOLE_ORBIT_APID = 2;
    private static final int EVENT_APID = 3;

    private final JsonNode dictionary;
    private final Xml types;
    private final Xml parameters;
    private final Xml containers;
    private final XtceNames names = new XtceNames();
    private final Map<String, String> channels = new LinkedHashMap<>();

    private Xtce(JsonNode dictionary, Xml telemetry) {
        this.dictionary = dictionary;
        types = telemetry.add("ParameterTypeSet");
        parameters = telemetry.add("ParameterSet");
        containers = telemetry.add("ContainerSet");
    }

    /** Returns the document, or throws an IllegalArgumentException if there is no dictionary. */
    public static String of(JsonNode dictionary) {
        if (!dictionary.path("channels").isArray()) {
            throw new IllegalArgumentException("the spacecraft's dictionary has not been received yet");
        }
        Xml root = new Xml("SpaceSystem", "xmlns", "http://www.omg.org/spec/XTCE/20180204", "name", "spindle");
        new Xtce(dictionary, root.add("TelemetryMetaData")).telemetry();
        XtceCommands.write(dictionary, root.add("CommandMetaData"));
        return root.document();
    }

    /** Gives a string type its encoding. XTCE 1.2 wants a size beside the leading one; Yamcs knows to ignore this. */
    static void textEncoding(Xml type) {
        Xml variable = type.add("StringDataEncoding", "encoding", "UTF-8").add("Variable", "maxSizeInBits", 8 * 0xFFFF);
        variable.add("DynamicValue").add("ParameterInstanceRef", "parameterRef", "_yamcs_ignore");
        variable.add("LeadingSize", "sizeInBitsOfSizeTag", 16);
    }

    static void enumeration(Xml type, int bits, List<String> labels) {
        type.add("IntegerDataEncoding", "sizeInBits", bits, "encoding", "unsigned");
        Xml list = type.add("EnumerationList");
        for (int i = 0; i < labels.size(); i++) {
            list.add("Enumeration", "value", i, "label", labels.get(i));
        }
    }

    static void alias(Xml owner, JsonNode declared) {
        owner.add("AliasSet")
                .add(
                        "Alias",
                        "nameSpace",
                        "Spindle",
                        "alias",
                        declared.path("name").asText());
    }

    private void telemetry() {
        container(
                "ccsds",
                true,
                List.of(
                        unsigned("ccsds_flags", 5, "Version, type and secondary header flag"),
                        unsigned("ccsds_apid", 11, "What the packet holds"),
                        unsigned("ccsds_grouping", 2, "Always unsegmented"),
                        unsigned("ccsds_count", 14, "Counts the packets of each APID"),
                        unsigned("ccsds_length", 16, "The number of bytes that follow, minus one")));
        inherit(
                container(
                        "stamped",
                        true,
                        List.of(
                                unsigned("packet_format", 8, "The format's version"),
                                unsigned("epoch", 32, "The number of this boot of the flight software"),
                                unsigned("epoch_millis", 64, "Milliseconds since that boot"))),
                "ccsds",
                "ccsds_flags",
                1);
        inherit(
                container(
                        "result",
                        false,
                        List.of(
                                unsigned("result_count", 16, "The sequence count of the command that this answers"),
                                choice("result_status", BridgePackets.STATUSES, "How the command ended"),
                                text("result_command", "Its words"),
                                text("result_reason", "The command's result, or the reason why it did not succeed"))),
                "ccsds",
                "ccsds_apid",
                BridgePackets.RESULT_APID);
        inherit(
                container(
                        "event",
                        false,
                        List.of(
                                choice("event_severity", List.of("INFO", "WARNING", "ERROR"), "The event's severity"),
                                text("event_name", "What happened"),
                                text("event_data", "The event's fields, as JSON"))),
                "stamped",
                "ccsds_apid",
                EVENT_APID);
        String layout = unsigned("layout", 32, "Ties the values to one dictionary");
        String utc = parameter(names.claim("utc_millis"), "int64", "", "Unix milliseconds; negative if unknown")
                .name();
        inherit(container("record", true, List.of(layout, utc)), "stamped")
                .add("Comparison", "parameterRef", "ccsds_apid", "comparisonOperator", "!=", "value", EVENT_APID);
        dictionary.path("channels").forEach(this::channel);
        record("health", HEALTH_APID, dictionary, channels.values());
        record("wod", WHOLE_ORBIT_APID, dictionary, channels.values());
        for (JsonNode group : dictionary.path("groups")) {
            List<String> members = new ArrayList<>();
            group.path("channels").forEach(name -> members.add(channels.getOrDefault(name.asText(), "")));
            if (group.path("apid").asInt() > EVENT_APID) {
                record(group.path("name").asText(), group.path("apid").asInt(), group, members);
            }
        }
    }

    /** With the layout among its conditions, an outdated XTCE shows nothing, and not wrong values. */
    private void record(String name, int apid, JsonNode owner, Collection<String> members) {
        inherit(container(names.claim("tm_" + name), false, members), "record", "ccsds_apid", apid)
                .add(
                        "Comparison",
                        "parameterRef",
                        "layout",
                        "value",
                        owner.path("layout").asLong());
    }

    private void channel(JsonNode channel) {
        String name = channel.path("name").asText();
        String type = channel.path("type").asText();
        Declared declared = parameter(
                names.claim(name),
                type,
                channel.path("unit").asText(),
                channel.path("description").asText());
        channels.put(name, declared.name());
        alias(declared.parameter(), channel);
        for (JsonNode limit : dictionary.path("limits")) {
            if (limit.path("channel").asText().equals(name) && (type.equals("float64") || type.equals("int64"))) {
                Xml ranges = declared.type().add("DefaultAlarm").add("StaticAlarmRanges");
                range(ranges, "WarningRange", limit.path("yellow_low"), limit.path("yellow_high"));
                range(ranges, "CriticalRange", limit.path("red_low"), limit.path("red_high"));
                return;
            }
        }
    }

    private static void range(Xml ranges, String name, JsonNode low, JsonNode high) {
        List<Object> bounds = new ArrayList<>();
        bounds.addAll(low.isNumber() ? List.of("minInclusive", low) : List.of());
        bounds.addAll(high.isNumber() ? List.of("maxInclusive", high) : List.of());
        if (!bounds.isEmpty()) {
            ranges.add(name, bounds.toArray());
        }
    }

    private record Declared(String name, Xml type, Xml parameter) {}

    private Declared parameter(String name, String type, String unit, String description) {
        Declared declared = switch (type) {
            case "float64" -> declare(name, description, "Float", "sizeInBits", 64);
            case "int64" -> declare(name, description, "Integer", "sizeInBits", 64, "signed", true);
            case "boolean" -> declare(name, description, "Boolean");
            default -> declare(name, description, "String");
        };
        if (!unit.isEmpty()) {
            declared.type().add("UnitSet").add("Unit").text(unit);
        }
        switch (type) {
            case "float64" -> declared.type().add("FloatDataEncoding", "sizeInBits", 64);
            case "int64" -> declared.type().add("IntegerDataEncoding", "sizeInBits", 64, "encoding", "twosComplement");
            case "boolean" -> declared.type().add("IntegerDataEncoding", "sizeInBits", 8, "encoding", "unsigned");
            default -> textEncoding(declared.type());
        }
        return declared;
    }

    private Declared declare(String name, String description, String kind, Object... attributes) {
        return new Declared(
                name,
                types.add(
                        kind + "ParameterType",
                        Stream.concat(Stream.of("name", name + "_type"), Stream.of(attributes))
                                .toArray()),
                parameters.add(
                        "Parameter",
                        "name",
                        name,
                        "parameterTypeRef",
                        name + "_type",
                        "shortDescription",
                        description));
    }

    private String unsigned(String name, int bits, String description) {
        declare(names.claim(name), description, "Integer", "sizeInBits", Math.max(32, bits), "signed", false)
                .type()
                .add("IntegerDataEncoding", "sizeInBits", bits, "encoding", "unsigned");
        return name;
    }

    private String choice(String name, List<String> labels, String description) {
        enumeration(declare(names.claim(name), description, "Enumerated").type(), 8, labels);
        return name;
    }

    private String text(String name, String description) {
        return parameter(names.claim(name), "text", "", description).name();
    }

    private Xml container(String name, boolean base, Collection<String> members) {
        Xml container = containers.add("SequenceContainer", "name", name, "abstract", base);
        Xml entries = container.add("EntryList");
        members.forEach(member -> entries.add("ParameterRefEntry", "parameterRef", member));
        return container;
    }

    /** Returns the list of conditions under which a container follows its base. */
    private static Xml inherit(Xml container, String base) {
        return container
                .add("BaseContainer", "containerRef", base)
                .add("RestrictionCriteria")
                .add("ComparisonList");
    }

    private static Xml inherit(Xml container, String base, String parameter, int value) {
        Xml conditions = inherit(container, base);
        conditions.add("Comparison", "parameterRef", parameter, "value", value);
        return conditions;
    }
}
