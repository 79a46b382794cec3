package spindle.ground.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.Transport;
import spindle.ground.internal.compact.BrokerTransport;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SpacecraftId;

/** The options of every subcommand that talks to a spacecraft. */
final class LinkOptions {
    private static final int MAX_SECONDS = 86_400;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--broker", paramLabel = "URL", description = "The broker, as tcp://host:port or ssl://host:port.")
    private String broker = "";

    @Mixin
    private RadioOptions radio = new RadioOptions();

    @Option(names = "--id", required = true, paramLabel = "ID", description = "The spacecraft's id.")
    private String id = "";

    @Option(names = "--key", required = true, paramLabel = "FILE", description = "The file that holds the command key.")
    private Path keyFile = Path.of("");

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "PEM certificates of the authorities that are trusted to sign the broker's certificate.")
    private Optional<Path> authority = Optional.empty();

    @Option(names = "--cert-file", paramLabel = "FILE", description = "This station's PEM certificate.")
    private Optional<Path> certificate = Optional.empty();

    @Option(names = "--cert-key-file", paramLabel = "FILE", description = "The PEM private key of --cert-file.")
    private Optional<Path> privateKey = Optional.empty();

    @Option(names = "--username", paramLabel = "NAME", description = "The user name at the broker.")
    private Optional<String> user = Optional.empty();

    @Option(names = "--password-file", paramLabel = "FILE", description = "A file that holds the user's password.")
    private Optional<Path> passwordFile = Optional.empty();

    /** Reads what the user gave. */
    interface Reading<T> {
        T read() throws IOException;
    }

    /** Returns what was read, or reports its failure as wrong usage. */
    <T> T usage(Reading<T> reading) {
        try {
            return reading.read();
        } catch (IllegalArgumentException | IOException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    String id() {
        return usage(() -> SpacecraftId.check(id));
    }

    Path keyFile() {
        return keyFile;
    }

    CommandKey key() {
        return usage(() -> CommandKey.read(keyFile));
    }

    MqttSettings settings() {
        return usage(() -> {
            MqttSettings settings = new MqttSettings(
                    broker,
                    new MqttCredentials(authority, certificate, privateKey, user, Optional.empty(), passwordFile));
            settings.checkFiles();
            return settings;
        });
    }

    /** Refuses options that name no way to the spacecraft, or two, or one that cannot read telemetry if that is needed. */
    void checkWay(boolean forTelemetry) {
        if (radio.chosen() != broker.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "give either --broker URL or --radio PORT");
        }
        if (forTelemetry && radio.lacksDictionary()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "telemetry from a radio needs --dictionary FILE, which `obc dictionary --config F` prints");
        }
        usage(radio::lag);
    }

    /** Returns the radio, or nothing if a broker is to be used. */
    Optional<Transport> radio(boolean forTelemetry) {
        checkWay(forTelemetry);
        return radio.chosen()
                ? Optional.of(usage(() -> radio.transport(spec.commandLine().getErr()::println)))
                : Optional.empty();
    }

    /** Reads {@code --timeout}. The default leaves a radio time for the counter query too. */
    Duration timeout(Optional<String> text) {
        return text.map(it -> seconds("--timeout", it))
                .orElseGet(() -> usage(radio::lag).multipliedBy(2).plusSeconds(10));
    }

    /** Tries the broker or the radio once before it returns. If that fails, each command's outcome says why. */
    CommandSession contact(Duration timeout) throws InterruptedException {
        return contact(timeout, timeout.dividedBy(2));
    }

    CommandSession contact(Duration timeout, Duration queryTimeout) throws InterruptedException {
        Transport transport = radio(false).orElseGet(() -> BrokerTransport.forSession(settings(), id(), timeout));
        CommandSession contact = new CommandSession(id(), transport, timeout, queryTimeout);
        transport.awaitFirstAttempt();
        return contact;
    }

    /** Reads an option's number of seconds. */
    Duration seconds(String option, String text) {
        String problem = option + " " + text + " cannot be used; give seconds, above 0 and up to " + MAX_SECONDS;
        try {
            double seconds = isHex(text) ? (double) unsigned(text) : Double.parseDouble(text);
            if (seconds > 0 && seconds <= MAX_SECONDS) {
                return Duration.ofMillis((long) Math.ceil(seconds * 1e3));
            }
            throw new ParameterException(spec.commandLine(), problem);
        } catch (NumberFormatException e) {
            throw new ParameterException(spec.commandLine(), problem, e);
        }
    }

    static long unsigned(String text) {
        return isHex(text) ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseUnsignedLong(text);
    }

    private static boolean isHex(String text) {
        return text.toLowerCase(Locale.ROOT).startsWith("0x");
    }
}
