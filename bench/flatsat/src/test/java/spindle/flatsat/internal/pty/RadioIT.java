package spindle.flatsat.internal.pty;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.process.Obc;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.radio.Uplink;

/** The flight program and the ground's programs as processes, with two pseudo-terminals for a radio and no broker. */
class RadioIT {
    private static final String FLIGHT = "spacecraft.id = 'sat1'\ncommand.key_file = 'command.key'\n";

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    private PseudoTerminal space;
    private PseudoTerminal ground;
    private final ScheduledExecutorService air = Executors.newSingleThreadScheduledExecutor();

    @BeforeEach
    void connect() throws Exception {
        space = new PseudoTerminal();
        ground = new PseudoTerminal();
        Random noise = new Random(1);
        var unused = air.scheduleWithFixedDelay(
                () -> {
                    carry(space, ground, noise);
                    carry(ground, space, noise);
                },
                0,
                5,
                TimeUnit.MILLISECONDS);
        Obc.ok(folder, "keygen", "command.key");
    }

    @AfterEach
    void disconnect() throws InterruptedException {
        air.shutdown();
        assertThat(air.awaitTermination(5, TimeUnit.SECONDS)).isTrue();
        space.close();
        ground.close();
    }

    @Test
    void commandsFilesAndTelemetryCrossANoisySerialModem() throws Exception {
        configure("radio = { port = '" + space.device() + "', baud = 115200, bit_rate = 76800 }");
        byte[] content = new byte[1500];
        new Random(2).nextBytes(content);
        Files.write(folder.resolve("up.bin"), content);

        try (Obc flight = new Obc(folder, "run", "--config", "c.toml", "--state", "flight").await("link.up")) {
            assertThat(Obc.ok(folder, byModem("cmd", "--expires", "60", "noop")))
                    .contains("done");
            Obc.ok(folder, byModem("file", "put", "up.bin"));
            Obc.ok(folder, byModem("file", "get", "up.bin", "down.bin"));
            assertThat(folder.resolve("down.bin")).hasBinaryContent(content);

            try (Obc station = new Obc(folder, byModem("ground", "--http-port", "0")).await("listening to the radio")) {
                ask(station, "command", "{\"command\": \"spacecraft mode science\"}");
                Eventually.holds(
                        "the new mode is shown",
                        () -> ask(station, "state", "").contains("\"spacecraft.mode\":\"SCIENCE\""));
                // The events that went down before the station listened are asked for again.
                Eventually.holds(
                        "the first event is archived",
                        () -> ask(station, "events", "").contains("obc.start"));
            }
            assertThat(flight.out() + flight.err()).doesNotContain("radio.fault", "task.failed");
        }
    }

    @Test
    @Tag("slow")
    void aCommandFromAReceiverWithNoClockIsAnsweredInAWavFile() throws Exception {
        configure("radio = { wav = 'down.wav', uplink_port = '" + space.device()
                + "', baud = 19200, uplink_samples = 8 }");
        Command noop = new Command(1, OptionalLong.empty(), Optional.empty(), "noop");
        byte[] bits = Uplink.encode(SignedCommand.sign(noop, "sat1", CommandKey.read(folder.resolve("command.key"))));
        byte[] samples = new byte[(int) (bits.length * 8 / 1.02)];
        for (int i = 0; i < samples.length * 8; i++) {
            int bit = (int) (i * 1.02 / 8);
            samples[i / 8] |= (byte) ((bits[bit / 8] >> (7 - bit % 8) & 1) << (7 - i % 8));
        }

        try (Obc flight = new Obc(folder, "run", "--config", "c.toml", "--state", "flight")) {
            Eventually.holds("the command runs", () -> {
                air.execute(() -> space.write(samples, samples.length));
                Thread.sleep(500);
                return (flight.out() + flight.err()).contains("command.done");
            });
            // The events of the start go down first, and a busy machine runs the command later.
            long enough = Files.size(folder.resolve("down.wav")) + 2 * 8 * (600 + 4 * 7681 + 100);
            Eventually.holds("four more frames are recorded", () -> Files.size(folder.resolve("down.wav")) > enough);
        }

        try (Obc station = new Obc(folder, options("ground", "--radio", "down.wav", "--http-port", "0"))
                .await("played to its end")) {
            Eventually.holds(
                    "the command's event is archived",
                    () -> ask(station, "events", "").contains("command.done"));
        }
    }

    private void configure(String radio) throws Exception {
        Files.writeString(folder.resolve("c.toml"), FLIGHT + radio);
        Files.writeString(folder.resolve("d.json"), Obc.ok(folder, "dictionary", "--config", "c.toml"));
    }

    private String[] byModem(String verb, String... more) {
        Stream<String> modem =
                Stream.of("--radio", ground.device().toString(), "--baud", "115200", "--bit-rate", "76800");
        return options(verb, Stream.concat(modem, Stream.of(more)).toArray(String[]::new));
    }

    private static String[] options(String verb, String... more) {
        return Stream.concat(
                        Stream.of(verb, "--id", "sat1", "--key", "command.key", "--dictionary", "d.json"),
                        Stream.of(more))
                .toArray(String[]::new);
    }

    /** Posts a body, or with none gets. */
    private static String ask(Obc station, String path, String body) throws IOException, InterruptedException {
        String page = Pattern.compile("http://127\\S+")
                .matcher(station.out())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(page + "api/" + path));
        if (!body.isEmpty()) {
            request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()).body();
    }

    /** Spoils one bit in a thousand. */
    private static void carry(PseudoTerminal from, PseudoTerminal to, Random noise) {
        from.countHosts();
        to.countHosts();
        byte[] bytes = new byte[2048];
        int count = from.read(bytes);
        for (int i = 0; i < count; i++) {
            bytes[i] ^= (byte) (noise.nextInt(125) == 0 ? 1 << noise.nextInt(8) : 0);
        }
        to.write(bytes, count);
    }
}
