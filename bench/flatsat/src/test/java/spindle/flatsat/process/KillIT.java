package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Mosquitto;
import spindle.flatsat.link.Observer;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;

class KillIT {
    /** Each kill costs a start of the JVM. For a longer run, give Maven {@code -Dit.test=KillIT -Dkills=50}. */
    private static final int KILLS = Integer.getInteger("kills", 9);

    private static final Pattern START = Pattern.compile("(?m)^(\\d+):\\S+ INFO obc.start");

    /** A start that is killed early shows nothing, but may have taken an epoch and been writing. */
    @Test
    void aProcessKilledAtRandomLosesNoConfirmedParameterAndRepeatsNoEpoch(@TempDir Path folder) throws Exception {
        Random random = new Random(4);
        try (Mosquitto broker = new Mosquitto();
                Observer ground = new Observer(broker, "ack")) {
            CommandKey.create(folder.resolve("k"));
            CommandKey key = CommandKey.read(folder.resolve("k"));
            // So many short epochs are a boot loop, which would rightly roll the parameter back.
            Files.writeString(
                    folder.resolve("f.toml"),
                    "spacecraft.id = 'sat1'\ncommand.key_file = 'k'\nrecovery.short_epochs = 1000\nmqtt.broker = '"
                            + broker.url() + "'");
            List<Long> epochs = new ArrayList<>();
            long counter = 0;
            long confirmed = 0;
            for (int kill = 0; kill < KILLS; kill++) {
                try (Obc flight = new Obc(folder, "run", "--config", "f.toml", "--state", "state")) {
                    if (kill % 3 == 2) {
                        Thread.sleep(200 + random.nextInt(700));
                    } else {
                        flight.await("link.up");
                        long asked = ++counter;
                        send(ground, key, asked, "param get payload.log_records");
                        Eventually.holds("an answer", () -> value(ground, "\\{\"counter\":" + asked + ",") > 0);
                        confirmed = value(ground, "\\{\"counter\":\\d+,\"command\":\"param set");
                        assertThat(value(ground, "\\{\"counter\":" + asked + ","))
                                .isGreaterThanOrEqualTo(confirmed);
                        for (int i = 0; i < 12; i++) {
                            send(ground, key, ++counter, "param set payload.log_records " + (1000 + counter));
                        }
                        if (kill % 3 == 0) {
                            // On a busy machine, the kill would otherwise always come before the first answer.
                            Eventually.holds(
                                    "a parameter", () -> value(ground, "\\{\"counter\":" + (asked + 1) + ",") > 0);
                        }
                        Thread.sleep(random.nextInt(150));
                    }
                    flight.kill();
                    START.matcher(flight.err()).results().forEach(start -> epochs.add(Long.valueOf(start.group(1))));
                    assertThat(flight.err()).doesNotContain("defaults are used");
                }
            }
            assertThat(confirmed).as("parameters were confirmed").isGreaterThan(1000);
            assertThat(epochs).hasSizeGreaterThan(KILLS / 2).isSorted().doesNotHaveDuplicates();
        }
    }

    private static void send(Observer ground, CommandKey key, long counter, String text) throws Exception {
        ground.publish(
                "cmd",
                SignedCommand.sign(new Command(counter, OptionalLong.empty(), Optional.empty(), text), "sat1", key),
                false);
    }

    /** Returns the highest value in the "done" answers that begin in some way. */
    private static long value(Observer ground, String beginning) {
        Pattern done = Pattern.compile(beginning + ".*\"done\".*log_records = (\\d+)");
        return ground.texts("ack").stream()
                .map(done::matcher)
                .filter(Matcher::find)
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .max()
                .orElse(0);
    }
}
