package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.flatsat.internal.cli.BenchMain;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;

/** TLS and passwords, against Mosquitto with OpenSSL's files. */
class TlsTest {
    @TempDir
    static Path folder;

    private static Certificates files;

    @BeforeAll
    static void issue() throws Exception {
        files = new Certificates(folder);
        files.issue("rsa", "rsa:2048 -CA ca.crt -CAkey ca.key");
        files.issue("stranger", "ec -pkeyopt ec_paramgen_curve:P-256 -addext subjectAltName=IP:127.0.0.1");
        CommandKey.create(files.file("command.key"));
    }

    @Test
    void aClientCertificateIsTakenInEachFormThatOpenSslAndEditorsWrite() throws Exception {
        files.run("openssl", "pkey -traditional -in rsa.key -out rsa.old");
        files.run("openssl", "pkey -traditional -in client.key -out client.old");
        String both = Files.readString(files.file("client.crt")) + "\n\n" + Files.readString(files.file("client.key"));
        Files.writeString(files.file("both.pem"), both.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        try (Mosquitto broker = new Mosquitto(files.listener("broker") + "require_certificate true\n")) {
            for (String pair : List.of(
                    "client.crt client.key",
                    "client.crt client.old",
                    "rsa.crt rsa.key",
                    "rsa.crt rsa.old",
                    "both.pem both.pem")) {
                assertThat(connect(broker, files.client(pair.split(" ", -1)[0], pair.split(" ", -1)[1])))
                        .as(pair)
                        .isEmpty();
            }
            assertThat(connect(broker, user(Optional.empty()))).contains("client certificate");
            assertThat(connect(broker, files.client("stranger.crt", "stranger.key")))
                    .contains("client certificate");
            assertThat(connect(new MqttSettings(broker.url()))).contains("write ssl://");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stranger", "client"})
    void aBrokerOfAnotherAuthorityOrAnotherNameIsToldNothing(String certificate) throws Exception {
        try (Mosquitto broker = new Mosquitto(files.listener(certificate))) {
            assertThat(connect(broker, user(Optional.empty())))
                    .startsWith("TLS failed")
                    .contains(certificate.equals("stranger") ? "is not trusted" : "is not for the name 127.0.0.1");
            assertThat(broker.log()).doesNotContain("New client connected");
        }
    }

    @Test
    void aPasswordIsCheckedAndNeverShown() throws Exception {
        files.run("mosquitto_passwd", "-c -b users ann secret-word");
        Path right = Files.writeString(files.file("right"), "\uFEFFsecret-word\r\n\r\n");
        Path wrong = Files.writeString(files.file("wrong"), "other-word\n");
        try (Mosquitto broker = new Mosquitto(
                files.listener("broker") + "allow_anonymous false\npassword_file " + files.file("users") + "\n")) {
            assertThat(connect(broker, user(Optional.of(right)))).isEmpty();
            assertThat(connect(broker, user(Optional.of(wrong))))
                    .contains("check the user name and the password")
                    .doesNotContain("other-word");
            assertThat(obc(
                            "cmd --timeout 2 --id sat1 --key @command.key --ca-file @ca.crt --cert-file @client.crt --cert-key-file @client.key"
                                    + " --username ann --password-file @right noop --broker ssl://127.0.0.1:"
                                    + broker.port()))
                    .contains("sat1 gave no result");
            assertThat(broker.log()).contains("u'ann'");
        }
    }

    @Test
    void aBrokerThatStallsInTheHandshakeIsGivenUp() throws Exception {
        try (Mosquitto broker = new Mosquitto(files.listener("broker"));
                BrokerConnection connection = new BrokerConnection(1000, Duration.ofMillis(300))) {
            broker.stall();
            MqttSettings settings = new MqttSettings("ssl://127.0.0.1:" + broker.port(), user(Optional.empty()));
            assertThatThrownBy(() -> connection.open(settings, (topic, payload, retained) -> {}))
                    .hasMessageStartingWith("TLS failed: the broker did not finish the handshake");
        }
    }

    @Test
    void checkMasksThePasswordAndNamesWhatIsWrongWithAFile() throws Exception {
        Files.writeString(files.file("f.toml"), """
                spacecraft.id = "sat1"
                command.key_file = "command.key"
                [mqtt]
                broker = "ssl://127.0.0.1"
                ca_file = "ca.crt"
                cert_file = "client.crt"
                key_file = "client.key"
                username = "ann"
                password = "secret-word"
                """);
        files.run("openssl", "pkey -in client.key -aes128 -passout pass:abcd -out locked.key");
        String check = "check --config @f.toml";
        assertThat(obc(check))
                .startsWith("0")
                .contains("password = \"********\"")
                .doesNotContain("secret-word");
        assertThat(obc(check + " --json")).startsWith("0").doesNotContain("secret-word");
        assertThat(obc("dictionary --config @f.toml")).startsWith("0").doesNotContain("secret-word");
        assertThat(obc(check + " --set mqtt.key_file=@broker.key"))
                .startsWith("2")
                .contains("does not belong to the client certificate");
        assertThat(obc(check + " --set mqtt.key_file=@locked.key"))
                .startsWith("2")
                .contains("pass phrase");
        assertThat(obc(check + " --set mqtt.ca_file=@ca.key")).startsWith("2").contains("no BEGIN CERTIFICATE");
        assertThat(obc(check + " --set mqtt.ca_file=@absent")).startsWith("0").contains("not on this machine");
        assertThat(obc(check + " --set mqtt.broker=tcp://127.0.0.1"))
                .startsWith("2")
                .contains("has no TLS");
    }

    /** Returns the exit status and all output. An at sign stands for the folder. */
    private static String obc(String words) {
        StringWriter out = new StringWriter();
        int status = BenchMain.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(out))
                .execute(Stream.of(words.split(" ", -1))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
        return status + " " + out;
    }

    private static MqttCredentials user(Optional<Path> password) {
        return new MqttCredentials(
                Optional.of(files.file("ca.crt")),
                Optional.empty(),
                Optional.empty(),
                password.map(file -> "ann"),
                Optional.empty(),
                password);
    }

    private static String connect(Mosquitto broker, MqttCredentials credentials) {
        return connect(new MqttSettings("ssl://127.0.0.1:" + broker.port(), credentials));
    }

    /** Returns why there is no connection, or nothing. */
    private static String connect(MqttSettings settings) {
        try (BrokerConnection connection = new BrokerConnection(1000, Duration.ofSeconds(60))) {
            connection.open(settings, (topic, payload, retained) -> {});
            connection.subscribe("obc/sat1/ack");
            return "";
        } catch (IOException e) {
            return e.getMessage();
        }
    }
}
