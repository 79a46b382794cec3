package spindle.flatsat.internal.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spindle.app.internal.cli.Overrides;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.scenario.DryStart;
import spindle.ground.internal.ReferencePage;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.yamcs.Xtce;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

@Command(name = "dictionary", description = "Prints every channel, event, command and parameter.", sortOptions = false)
final class DictionaryCommand implements Callable<Integer> {
    private enum Format {
        JSON,
        XTCE,
        MARKDOWN
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--config", paramLabel = "F", description = "The configuration. Default: config/flatsat.toml.")
    private Optional<Path> file = Optional.empty();

    @Option(names = "--format", paramLabel = "json|xtce|markdown", description = "Default: json.")
    private Format format = Format.JSON;

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException, IOException {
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
        };
        spec.commandLine().getOut().println(text.stripTrailing());
        return 0;
    }
}
