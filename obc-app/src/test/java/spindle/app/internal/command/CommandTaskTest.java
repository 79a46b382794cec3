package spindle.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.dispatch.Interpreter;
import spindle.app.internal.platform.Rig;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.CounterReport;
import spindle.link.internal.SignedCommand;
import spindle.storage.internal.MemoryDisk;
import spindle.telemetry.internal.Argument;

class CommandTaskTest {
    private final Rig rig = new Rig();
    private final CommandKey key = CommandKey.of(new byte[32]);
    private final MemoryDisk disk = new MemoryDisk();
    private final List<Ack> acks = new ArrayList<>();
    private final List<Object> ran = new ArrayList<>();
    private final CommandTask task = rig.add(
            1000,
            context -> new CommandTask(
                    context,
                    rig.dictionary,
                    Optional.of(new CommandGate("sat1", key, disk, 7)),
                    rig.worker,
                    new Dispatcher(rig.dictionary, new Interpreter(rig.dictionary, rig.clock)),
                    acks::add,
                    () -> {},
                    counter -> true));

    @BeforeEach
    void declare() {
        rig.dictionary.command(
                "wheel speed",
                List.of(new Argument.Choice("WHEEL", List.of("w1")), new Argument.Real("RAD_S", "rad/s", -500, 500)),
                "",
                values -> {
                    ran.addAll(values.all());
                    ran.add(new CommandGate("sat1", key, disk, 8).lastCounter());
                    return "ok";
                });
    }

    @Test
    void theCounterIsOnDiskBeforeTheCommandRunsAndTheSameBytesDoNotRunAgain() {
        send(5, "Wheel  SPEED W1 -0x10");
        send(5, "Wheel  SPEED W1 -0x10");
        assertThat(ran).containsExactly("w1", -16.0, 5L);
        assertThat(acks)
                .extracting(Ack::status)
                .containsExactly(Ack.Status.ACCEPTED, Ack.Status.DONE, Ack.Status.REFUSED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wheel sped w1 1     | did you mean wheel speed?
            wheel speed w1      | the command is written: wheel speed WHEEL RAD_S
            wheel speed w9 1    | there are: w1
            wheel speed w1 501  | RAD_S must be a number from -500 to 500
            wheel speed w1 NaN  | RAD_S must be a number
            """)
    void wrongWordsAreRefusedWithTheCure(String text, String reason) {
        send(1, text);
        assertThat(ran).isEmpty();
        assertThat(acks).singleElement().extracting(Ack::reason).asString().contains(reason);
    }

    @Test
    void aDiskThatHangsRefusesTheCommandAndAsksForTheNonce() {
        rig.worker.hangs = true;
        send(1, "wheel speed w1 1");
        rig.run(3000);
        assertThat(ran).isEmpty();
        assertThat(acks).singleElement().extracting(Ack::reason).asString().startsWith(CommandGate.NONCE_REQUIRED);
    }

    @Test
    void aWrongKeysQueryRaisesNoEventButACommandWithTheCounterZeroDoes() {
        byte[] other = new byte[32];
        other[0] = 1;
        task.receive(SignedCommand.sign(CounterReport.query(1), "sat1", CommandKey.of(other)));
        rig.run(100);
        assertThat(acks).singleElement().extracting(Ack::reason).asString().startsWith(CommandGate.BAD_SIGNATURE);
        assertThat(rig.events).isEmpty();
        send(0, "wheel speed w1 1");
        assertThat(acks.get(1).reason()).startsWith(CommandGate.COUNTER_USED);
        assertThat(rig.events).hasSize(1);
        assertThat(ran).isEmpty();
    }

    private void send(long counter, String text) {
        task.receive(
                SignedCommand.sign(new Command(counter, OptionalLong.empty(), Optional.empty(), text), "sat1", key));
        rig.run(10);
    }
}
