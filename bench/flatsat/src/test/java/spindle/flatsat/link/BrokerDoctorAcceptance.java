package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.host.doctor.BrokerChecks;
import spindle.app.internal.host.doctor.Finding;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.downlink.MqttLink;

/** The doctor's trial of a broker, against Mosquitto with each setting that harms the link. It runs only by name. */
class BrokerDoctorAcceptance {
    private static final Duration ECHO = Duration.ofMillis(150);
    /** With no such limit, as in the other tests, Debian's Mosquitto hangs up on a message that it would drop. */
    private static final String USUAL_QUEUE = "max_queued_messages 1000\n";

    @TempDir
    static Path folder;

    private static Certificates files;

    @BeforeAll
    static void issue() throws Exception {
        files = new Certificates(folder);
        files.issue("stranger", "ec -pkeyopt ec_paramgen_curve:P-256 -addext subjectAltName=IP:127.0.0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retain_available false   | false | WARNING it refuses retained messages.*retain_available
            max_qos 0                | false | FAILED .*QoS 1.*max_qos
            max_packet_size 65536    | false | WARNING it refuses a message of 80 kB.*max_packet_size
            message_size_limit 65536 | false | WARNING it refuses a message of 80 kB.*message_size_limit
            max_packet_size 4096     | false | FAILED it refuses a message of 12 kB.*mqtt.compact.*
            max_packet_size 4096     | true  | WARNING it refuses a message of 80 kB
            max_packet_size 1500     | true  | FAILED it refuses a message of 2 kB
            """)
    void eachLimitIsNamedAndNothingElseIsBlamed(String setting, boolean compact, String finding) throws Exception {
        try (Mosquitto broker = new Mosquitto(USUAL_QUEUE + setting + "\n")) {
            assertThat(troubles(new MqttSettings(broker.url()), compact, Duration.ZERO))
                    .singleElement()
                    .asString()
                    .containsPattern(finding);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            topic read obc/sat1/#                                  | FAILED .*denies this user publishing on
            topic write obc/sat1/#                                 | FAILED .*denies this user reading
            topic write obc/sat1/report;topic read obc/sat1/query  | WARNING .*no topic on which to try reading
            """)
    void anAccessListIsNamedWithWhatItDenies(String rules, String finding) throws Exception {
        Path list = Files.writeString(folder.resolve("acl"), rules.replace(';', '\n') + "\n");
        for (String queue : List.of(USUAL_QUEUE, "")) {
            try (Mosquitto broker = new Mosquitto(queue + "acl_file " + list + "\n")) {
                assertThat(troubles(new MqttSettings(broker.url()), false, Duration.ZERO))
                        .allMatch(line -> line.startsWith(finding.substring(0, 6)))
                        .first()
                        .asString()
                        .containsPattern(finding);
            }
        }
    }

    @Test
    void eachFailureToConnectHasItsOwnCure() throws Exception {
        files.run("mosquitto_passwd", "-c -b users ann secret-word");
        Path list = Files.writeString(folder.resolve("ann.acl"), "user ann\ntopic read obc/#\n");
        String users = "allow_anonymous false\npassword_file " + files.file("users") + "\nacl_file " + list + "\n";
        files.run("openssl", "req -new -key broker.key -subj /CN=old -addext subjectAltName=IP:127.0.0.1 -out old.csr");
        files.run(
                "openssl",
                "x509 -req -in old.csr -copy_extensions copy -CA ca.crt -CAkey ca.key -days -1 -out old.crt");
        Files.copy(files.file("broker.key"), files.file("old.key"));
        try (Mosquitto expired = new Mosquitto(files.listener("old"));
                Mosquitto untrusted = new Mosquitto(files.listener("stranger"));
                Mosquitto misnamed = new Mosquitto(files.listener("client"));
                Mosquitto guarded = new Mosquitto(files.listener("broker") + users);
                Mosquitto plain = new Mosquitto()) {
            assertThat(overTls(untrusted, "")).containsPattern("FAILED .*not trusted.* => .*CA file");
            assertThat(overTls(misnamed, "")).containsPattern("not for the name 127.0.0.1.* => call the broker by");
            assertThat(overTls(expired, "")).containsPattern("not valid at this time.* => set this computer's clock");
            assertThat(overTls(plain, "")).containsPattern("does not answer in TLS.* => .*tcp://");
            assertThat(overTls(guarded, "other-word"))
                    .contains("=> check the user name and the password")
                    .doesNotContain("other-word");
            assertThat(overTls(guarded, "secret-word")).contains("denies this user publishing on");
            assertThat(troubles(new MqttSettings(guarded.url()), false, Duration.ZERO))
                    .singleElement()
                    .asString()
                    .endsWith("=> if this port wants TLS, write ssl://");
        }
    }

    @Test
    void aConnectedProgramIsLeftAloneAndTwoWithOneIdAreNamed() throws Exception {
        List<byte[]> commands = new CopyOnWriteArrayList<>();
        try (Mosquitto broker = new Mosquitto();
                Observer all = new Observer(broker, "#")) {
            MqttSettings settings = new MqttSettings(broker.url());
            assertThat(troubles(settings, false, Duration.ZERO)).isEmpty();
            try (MqttLink first = new MqttLink(settings, "sat1", new byte[] {'{', '}'}, commands::add)) {
                all.await("status", "online");
                assertThat(troubles(settings, false, Duration.ZERO))
                        .singleElement()
                        .asString()
                        .startsWith("WARNING a program is connected");
                assertThat(first.connected()).isTrue();
                assertThat(commands).isEmpty();
                assertThat(all.texts("status")).containsExactly("online");
                try (Observer later = new Observer(broker, "doctor", "status")) {
                    later.await("status", "online");
                    assertThat(later.texts("doctor")).isEmpty();
                }

                MqttLink second = new MqttLink(settings, "sat1", new byte[] {'{', '}'}, commands::add);
                try (second) {
                    assertThat(troubles(settings, false, Duration.ofSeconds(60)))
                            .singleElement()
                            .asString()
                            .containsPattern("FAILED the client id obc-sat1 .*two programs");
                }
            }
        }
    }

    private static String overTls(Mosquitto broker, String password) {
        Optional<String> secret = Optional.of(password).filter(word -> !word.isEmpty());
        MqttCredentials credentials = new MqttCredentials(
                Optional.of(files.file("ca.crt")),
                Optional.empty(),
                Optional.empty(),
                secret.map(word -> "ann"),
                secret,
                Optional.empty());
        return String.join(
                "\n",
                troubles(new MqttSettings("ssl://127.0.0.1:" + broker.port(), credentials), false, Duration.ZERO));
    }

    /** Returns the findings that are not OK. */
    private static List<String> troubles(MqttSettings settings, boolean compact, Duration clash) {
        List<Finding> findings = new ArrayList<>();
        new BrokerChecks(settings, "sat1", compact, new BrokerChecks.Waits(ECHO, clash), findings::add).check();
        return findings.stream()
                .filter(each -> each.level() != Finding.Level.OK)
                .map(each -> each.level() + " " + each.what() + " => " + each.cure())
                .toList();
    }
}
