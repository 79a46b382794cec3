package spindle.flatsat.internal.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.app.internal.cli.Overrides;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.RadioConfig;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.scenario.DryStart;
import spindle.ground.internal.ReferencePage;
import spindle.ground.internal.amateur.FoxTelemFiles;
import spindle.ground.internal.amateur.KaitaiStruct;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.yamcs.Xtce;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.HealthBlock;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

@Command(name = "dictionary", description = "Prints every channel, event, command and parameter.", sortOptions = false)
final class DictionaryCommand implements Callable<Integer> {
    private enum Format {
        JSON,
        XTCE,
        MARKDOWN,
        KAITAI,
        FOXTELEM
    }

    private static final int GOLF_BIT_RATE = 1200;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> file = Optional.empty();

    @Option(names = "--format", paramLabel = "json|xtce|markdown|kaitai|foxtelem", description = "Default: json.")
    private Format format = Format.JSON;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for foxtelem's files. Never overwrites.")
    private Optional<Path> out = Optional.empty();

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException {
        if (out.isPresent() != (format == Format.FOXTELEM)) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--format foxtelem needs --out DIR for its files; the other formats are printed");
        }
        Document document = overrides.read(file.orElseGet(Home::flatsatConfig));
        JsonNode dictionary = Messages.read(DryStart.dictionaryJson(document));
        overrides.warn(document);
        String text = switch (format) {
            case JSON ->
                new ObjectMapper()
                        .writerWithDefaultPrettyPrinter()
                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .writeValueAsString(dictionary);
            case XTCE -> Xtce.of(dictionary);
            case MARKDOWN -> ReferencePage.of(dictionary);
            case KAITAI -> {
                FlightConfig config = Configuration.read(document).config();
                yield KaitaiStruct.of(config.id(), satellite(config), healthBlock(dictionary));
            }
            case FOXTELEM -> writeFoxTelem(Configuration.read(document).config(), healthBlock(dictionary));
        };
        spec.commandLine().getOut().println(text.stripTrailing());
        return 0;
    }

    private String writeFoxTelem(FlightConfig config, HealthBlock block) throws IOException {
        if (satellite(config) == 0) {
            throw new ParameterException(spec.commandLine(), "FoxTelem has no satellite 0; set radio.satellite");
        }
        Path folder = out.orElseThrow();
        int bitRate = config.radio().map(RadioConfig::bitRate).orElse(GOLF_BIT_RATE);
        Map<String, String> files = FoxTelemFiles.of(config.id(), satellite(config), bitRate, block);
        for (String name : files.keySet()) {
            if (Files.exists(folder.resolve(name))) {
                throw new IOException(folder.resolve(name) + " exists already, and is not overwritten");
            }
        }
        Files.createDirectories(folder);
        for (Map.Entry<String, String> each : files.entrySet()) {
            Files.writeString(folder.resolve(each.getKey()), each.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return "wrote " + files.size() + " files to " + folder + "; they belong in FoxTelem's folder `spacecraft`";
    }

    private static int satellite(FlightConfig config) {
        return config.radio().map(RadioConfig::satellite).orElse(Frame.DEFAULT_SATELLITE);
    }

    private static HealthBlock healthBlock(JsonNode dictionary) {
        return HealthBlock.of(dictionary.path("channels").findValuesAsText("name"));
    }
}
