package spindle.ground.internal.yamcs;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** The commands' half of the XTCE, in the form that {@link BridgePackets} reads. */
final class XtceCommands {
    private final Xml types;
    private final Xml commands;
    private final XtceNames names = new XtceNames();

    private XtceCommands(Xml parent) {
        types = parent.add("ArgumentTypeSet");
        commands = parent.add("MetaCommandSet");
    }

    static void write(JsonNode dictionary, Xml parent) {
        XtceCommands writer = new XtceCommands(parent);
        String base = writer.base();
        dictionary.path("commands").forEach(command -> writer.command(command, base));
    }

    /** The header, and the checks that tell Yamcs how each command ended. */
    private String base() {
        String name = names.claim("bridged");
        Xml command = commands.add("MetaCommand", "name", name, "abstract", true);
        Xml entries = command.add("CommandContainer", "name", name).add("EntryList");
        fixed(entries, "header", String.format(Locale.ROOT, "%04XC00000000000", BridgePackets.COMMAND_ID));
        Xml verifiers = command.add("VerifierSet");
        verifier(verifiers.add("CompleteVerifier"), "==");
        verifier(verifiers.add("FailedVerifier"), "!=");
        return name;
    }

    private static void verifier(Xml verifier, String toDone) {
        Xml both = verifier.add("BooleanExpression").add("ANDedConditions");
        condition(both, "result_count", "==")
                .add("ParameterInstanceRef", "parameterRef", "/yamcs/cmdHist/ccsds-seqcount");
        condition(both, "result_status", toDone).add("Value").text("done");
        verifier.add("CheckWindow", "timeToStopChecking", "PT35S", "timeWindowIsRelativeTo", "commandRelease");
    }

    private static Xml condition(Xml parent, String parameter, String operator) {
        Xml condition = parent.add("Condition");
        condition.add("ParameterInstanceRef", "parameterRef", parameter);
        condition.add("ComparisonOperator").text(operator);
        return condition;
    }

    private void command(JsonNode declared, String base) {
        for (JsonNode argument : declared.path("arguments")) {
            if (argument.path("type").asText().equals("choice")
                    && argument.path("options").isEmpty()) {
                // With nothing to choose it can never be sent, and XTCE has no empty enumeration.
                return;
            }
        }
        String name = names.claim(declared.path("name").asText());
        Xml command = commands.add(
                "MetaCommand",
                "name",
                name,
                "shortDescription",
                declared.path("description").asText());
        Xtce.alias(command, declared);
        command.add("BaseMetaCommand", "metaCommandRef", base);
        List<String> arguments = new ArrayList<>();
        if (!declared.path("arguments").isEmpty()) {
            XtceNames own = new XtceNames();
            Xml list = command.add("ArgumentList");
            for (JsonNode argument : declared.path("arguments")) {
                String its = own.claim(argument.path("name").asText());
                list.add("Argument", "name", its, "argumentTypeRef", type(names.claim(name + "_" + its), argument));
                arguments.add(its);
            }
        }
        Xml container = command.add("CommandContainer", "name", name);
        Xml entries = container.add("EntryList");
        fixed(entries, "signature", HexFormat.of().toHexDigits((int) BridgePackets.signature(declared)));
        arguments.forEach(argument -> entries.add("ArgumentRefEntry", "argumentRef", argument));
        container.add("BaseContainer", "containerRef", base);
        if (declared.path("hazardous").asBoolean()) {
            command.add(
                    "DefaultSignificance",
                    "consequenceLevel",
                    "critical",
                    "reasonForWarning",
                    "Hazardous: send arm first");
        }
    }

    private String type(String name, JsonNode argument) {
        switch (argument.path("type").asText()) {
            case "number" -> {
                Xml type = types.add("FloatArgumentType", "name", name, "sizeInBits", 64);
                if (!argument.path("unit").asText().isEmpty()) {
                    type.add("UnitSet").add("Unit").text(argument.path("unit").asText());
                }
                type.add("FloatDataEncoding", "sizeInBits", 64);
                range(type, argument);
            }
            case "integer" -> {
                Xml type = types.add("IntegerArgumentType", "name", name, "sizeInBits", 64, "signed", true);
                type.add("IntegerDataEncoding", "sizeInBits", 64, "encoding", "twosComplement");
                range(type, argument);
            }
            case "choice" -> {
                List<String> options = new ArrayList<>();
                argument.path("options").forEach(option -> options.add(option.asText()));
                Xtce.enumeration(types.add("EnumeratedArgumentType", "name", name), 16, options);
            }
            default -> Xtce.textEncoding(types.add("StringArgumentType", "name", name));
        }
        return name;
    }

    private static void range(Xml type, JsonNode argument) {
        if (argument.path("min").isNumber() && argument.path("max").isNumber()) {
            type.add("ValidRangeSet")
                    .add("ValidRange", "minInclusive", argument.path("min"), "maxInclusive", argument.path("max"));
        }
    }

    private static void fixed(Xml entries, String name, String hex) {
        entries.add("FixedValueEntry", "name", name, "binaryValue", hex, "sizeInBits", 4 * hex.length());
    }
}
