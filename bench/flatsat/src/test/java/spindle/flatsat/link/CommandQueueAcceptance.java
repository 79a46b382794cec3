package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.archive.QueuedCommand;
import spindle.ground.internal.station.CommandQueue;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;

/** The queue's cases that have to wait for real time-outs. It runs only by name. */
class CommandQueueAcceptance extends QueueFixture {
    @Test
    void aStaleOnlineOrADownlinkAloneSpendsNoCommand() throws Exception {
        launch();
        add("disarm");
        pass.status("online");
        Eventually.holds("the station has asked", () -> !pass.sent.isEmpty());
        pass.down = true;
        orbiter.fly(Duration.ofSeconds(5));
        // Any other command would by now have taken its counter from health, and have left.
        Thread.sleep(1300);

        assertThat(pass.sent).allMatch(SignedCommand::isQuery);
        assertThat(statuses()).isEqualTo("queued");
        assertThat(station.state().at("/queue/waiting").asText()).contains("has not answered");
    }

    @Test
    void whereNoQueryPassesANoopShowsThatTheUplinkWorks() throws Exception {
        launch();
        add("disarm");
        pass.queries = false;
        pass.up = true;
        pass.down = true;
        orbiter.flyUntil("it has run", () -> statuses().equals("done"));
        assertThat(accepted()).containsExactly("noop", "disarm");
    }

    @Test
    void aWrongKeyIsNamedAndSpendsNoCommand() throws Exception {
        launch();
        Path right = Files.move(key, folder.resolve("right"));
        CommandKey.create(key);
        add("disarm");
        pass.up = true;
        pass.down = true;
        orbiter.flyUntil(
                "the cause is shown",
                () -> station.state().at("/queue/waiting").asText().contains("bad signature"));
        assertThat(statuses()).isEqualTo("queued");

        Files.move(right, key, StandardCopyOption.REPLACE_EXISTING);
        orbiter.flyUntil("it has run", () -> statuses().equals("done"));
        assertThat(accepted()).containsExactly("disarm");
    }

    @Test
    void aFullQueueRefusesTheNextCommandAndRunsAllTheOthers() throws Exception {
        launch();
        for (int i = 0; i < CommandQueue.MOST_QUEUED; i++) {
            add(i % 2 == 0 ? "noop" : "disarm");
        }
        assertThat(station.queue().add("noop", Optional.empty())).isEmpty();
        pass.up = true;
        pass.down = true;
        orbiter.flyUntil("the queue is empty", () -> station.queue().list(0).isEmpty());
        assertThat(accepted())
                .hasSize(CommandQueue.MOST_QUEUED)
                .isEqualTo(station.queue().list(CommandQueue.MOST_QUEUED).stream()
                        .map(QueuedCommand::text)
                        .toList());
    }
}
