package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spindle.link.internal.MqttCredentials;

/** An authority, a broker's certificate for 127.0.0.1 and a client's, all made by OpenSSL. */
final class Certificates {
    private final Path folder;

    Certificates(Path folder) throws IOException, InterruptedException {
        this.folder = folder;
        issue("ca", "ec -pkeyopt ec_paramgen_curve:P-256");
        issue(
                "broker",
                "ec -pkeyopt ec_paramgen_curve:P-256 -CA ca.crt -CAkey ca.key -addext subjectAltName=IP:127.0.0.1");
        issue("client", "ec -pkeyopt ec_paramgen_curve:P-256 -CA ca.crt -CAkey ca.key");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    void issue(String name, String options) throws IOException, InterruptedException {
        run(
                "openssl",
                "req -x509 -nodes -days 2 -subj /CN=" + name + " -keyout " + name + ".key -out " + name
                        + ".crt -newkey " + options);
    }

    void run(String program, String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Mosquitto.find(program).toString()));
        command.addAll(List.of(arguments.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    /** Returns Mosquitto's settings for TLS with one of the certificates. */
    String listener(String name) {
        return "cafile %s\ncertfile %s\nkeyfile %s\n"
                .formatted(file("ca.crt"), file(name + ".crt"), file(name + ".key"));
    }

    MqttCredentials client(String certificate, String key) {
        return new MqttCredentials(
                Optional.of(file("ca.crt")),
                Optional.of(file(certificate)),
                Optional.of(file(key)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }
}
