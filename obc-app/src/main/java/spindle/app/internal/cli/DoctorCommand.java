package spindle.app.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.host.doctor.Doctor;
import spindle.app.internal.host.doctor.Finding;
import spindle.app.internal.host.doctor.Machine;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

@Command(name = "doctor", description = "Checks this machine and its wiring against a configuration. It moves nothing.")
final class DoctorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--state", paramLabel = "DIR", description = "The state folder to check. Default: state/<id>.")
    private Optional<Path> state = Optional.empty();

    @Option(names = "--json", description = "Prints the findings as a JSON list.")
    private boolean json;

    @Option(names = "--config", paramLabel = "F", required = true, description = "The configuration to check against.")
    private Path file = Path.of("");

    @Mixin
    private Overrides overrides = new Overrides();

    @Override
    public Integer call() throws InvalidFileException {
        Document document = overrides.read(file);
        FlightConfig config = FlightConfig.read(document);
        overrides.warn(document);
        List<Finding> findings = new ArrayList<>();
        Consumer<Finding> report = findings::add;
        new Doctor(config, new Machine(Path.of("/")), new Hardware(config), json ? report : report.andThen(this::print))
                .examine(StateFolder.of(state, config.id()), Instant.now().truncatedTo(ChronoUnit.SECONDS));
        if (json) {
            spec.commandLine()
                    .getOut()
                    .println(Json.text(
                            findings.stream().map(DoctorCommand::object).toList()));
        }
        return findings.stream().anyMatch(finding -> finding.level() == Finding.Level.FAILED) ? 1 : 0;
    }

    private void print(Finding finding) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%-8s%s: %s%n", word(finding), finding.subject(), finding.what());
        if (!finding.cure().isEmpty()) {
            out.printf("%8scure: %s%n", "", finding.cure());
        }
    }

    private static Map<String, @Nullable Object> object(Finding finding) {
        return JsonForms.object(
                "level", word(finding),
                "subject", finding.subject(),
                "what", finding.what(),
                "cure", finding.cure().isEmpty() ? null : finding.cure());
    }

    private static String word(Finding finding) {
        return finding.level().name().toLowerCase(Locale.ROOT);
    }
}
