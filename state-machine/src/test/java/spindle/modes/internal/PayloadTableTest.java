package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every cell of the table, against KRAKsat's description. */
class PayloadTableTest {
    private final Payload payload = new Payload();

    @Test
    void theIdsAreKraksats() {
        assertThat(PayloadTable.specs().stream()
                        .sorted(Comparator.comparingInt(ModeSpec::id))
                        .map(spec -> spec.id() + " " + spec.name()))
                .containsExactly(
                        "0 IDLE",
                        "1 DETUMBLING",
                        "2 DETUMBLING_F",
                        "3 EXPERIMENT",
                        "4 EXPERIMENT_F",
                        "5 MANUAL",
                        "6 DIAGNOSTIC",
                        "7 DIAGNOSTIC_F",
                        "8 IDLE_FOR_TIME",
                        "10 DETUMBLING_SR");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            DIAGNOSTIC,    BATTERY,     10.01, 10
            DIAGNOSTIC_F,  BATTERY,     10.01, 10
            DETUMBLING,    BATTERY,     10.01, 10
            DETUMBLING,    TEMPERATURE, 59.99, 60
            DETUMBLING_F,  BATTERY,     10.01, 10
            EXPERIMENT,    BATTERY,     10.01, 10
            EXPERIMENT,    TEMPERATURE, 0.01,  0
            EXPERIMENT,    TEMPERATURE, 49.99, 50
            EXPERIMENT_F,  BATTERY,     10.01, 10
            MANUAL,        BATTERY,     10.01, 10
            """)
    void aModeStartsOnlyInsideEachEntryThreshold(String mode, String quantity, String inside, String outside) {
        assertThat(payload.set(quantity + "=" + outside).command(mode).run(1).mode())
                .isEqualTo("IDLE");
        assertThat(payload.set(quantity + "=NaN").run(1).mode()).isEqualTo("IDLE");
        assertThat(payload.set(quantity + "=" + inside).run(0.2).mode()).isEqualTo(mode);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            DIAGNOSTIC_F,  TEMPERATURE=200
            DETUMBLING_F,  TEMPERATURE=200
            EXPERIMENT_F,  TEMPERATURE=200
            DIAGNOSTIC_F,  TEMPERATURE=NaN
            DETUMBLING_F,  TEMPERATURE=NaN
            EXPERIMENT_F,  TEMPERATURE=NaN
            MANUAL,        TEMPERATURE=NaN RATE=NaN FIELD=NaN
            DETUMBLING_SR, TEMPERATURE=NaN BATTERY=NaN FIELD=NaN
            IDLE_FOR_TIME, TEMPERATURE=NaN BATTERY=5 LOG=0
            """)
    void aModeIgnoresWhatItsRowDoesNotName(String mode, String values) {
        assertThat(payload.set(values).command(mode).run(5).mode()).isEqualTo(mode);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            DIAGNOSTIC,    BATTERY,     9.5, 9.49,  WAIT,    DIAGNOSTIC
            DIAGNOSTIC,    TEMPERATURE, 90,  90.01, FAIL,    DETUMBLING
            DIAGNOSTIC_F,  BATTERY,     9,   8.99,  WAIT,    DIAGNOSTIC_F
            DETUMBLING,    BATTERY,     9.5, 9.49,  WAIT,    DETUMBLING
            DETUMBLING,    TEMPERATURE, 80,  80.01, WAIT,    DETUMBLING
            DETUMBLING,    RATE,        5,   4.99,  SUCCESS, EXPERIMENT
            DETUMBLING,    FIELD,       1,   NaN,   WAIT,    DETUMBLING
            DETUMBLING_F,  BATTERY,     9,   8.99,  WAIT,    DETUMBLING_F
            DETUMBLING_F,  RATE,        5,   4.99,  SUCCESS, EXPERIMENT
            DETUMBLING_F,  FIELD,       1,   NaN,   WAIT,    DETUMBLING_F
            DETUMBLING_SR, RATE,        5,   4.99,  SUCCESS, EXPERIMENT
            EXPERIMENT,    BATTERY,     9.5, 9.49,  WAIT,    EXPERIMENT
            EXPERIMENT,    TEMPERATURE, 90,  90.01, FAIL,    IDLE_FOR_TIME
            EXPERIMENT,    RATE,        1,   NaN,   WAIT,    EXPERIMENT
            EXPERIMENT_F,  BATTERY,     9,   8.99,  WAIT,    EXPERIMENT_F
            EXPERIMENT_F,  RATE,        1,   NaN,   WAIT,    EXPERIMENT_F
            MANUAL,        BATTERY,     9,   8.99,  FAIL,    IDLE
            IDLE_FOR_TIME, LOG,         100, 99.9,  SUCCESS, DIAGNOSTIC
            """)
    void aModeEndsJustPastEachExitThresholdAndWaitsWhenItIsInvalid(
            String mode, String quantity, String stays, String ends, String outcome, String picked) {
        assertThat(payload.command(mode).set(quantity + "=" + stays).run(1).log).hasSize(1);
        assertThat(payload.set(quantity + "=" + ends).run(0.2).log.get(1)).contains("(" + outcome + ": ");
        assertThat(payload.machine.position(0).mode()).isEqualTo(picked);

        Payload blind = new Payload().command(mode).set(quantity + "=NaN").run(0.2);
        assertThat(blind.log.get(1)).startsWith("0 IDLE (WAIT: ").endsWith("is invalid)");
        assertThat(blind.machine.waitingFor().orElseThrow()).startsWith(mode + " needs a valid ");
    }

    @Test
    void idleForTimeAlsoWantsTheBatteryOver10Volts() {
        assertThat(payload.set("BATTERY=10 LOG=0")
                        .command("IDLE_FOR_TIME")
                        .run(5)
                        .mode())
                .isEqualTo("IDLE_FOR_TIME");
        assertThat(payload.set("BATTERY=10.01").run(0.2).mode()).isEqualTo("DIAGNOSTIC");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            DIAGNOSTIC,    100,    SUCCESS, DETUMBLING,    0
            DIAGNOSTIC_F,  100,    SUCCESS, DETUMBLING,    0
            DETUMBLING,    10800,  FAIL,    DETUMBLING_SR, 0
            DETUMBLING_F,  10800,  FAIL,    EXPERIMENT,    0
            DETUMBLING_SR, 2700,   FAIL,    EXPERIMENT,    0
            EXPERIMENT,    180,    SUCCESS, IDLE_FOR_TIME, 0
            EXPERIMENT_F,  180,    SUCCESS, IDLE_FOR_TIME, 0
            MANUAL,        10800,  SUCCESS, IDLE,          10799
            IDLE_FOR_TIME, 172800, SUCCESS, DIAGNOSTIC,    2879
            """)
    void eachTimerEndsItsModeOnTimeAndItsHooksHaveRun(
            String mode, int seconds, String outcome, String next, int refreshes) {
        assertThat(payload.command(mode).run(seconds - 0.2).mode()).isEqualTo(mode);
        assertThat(payload.hooks).hasSize(refreshes);
        assertThat(payload.run(0.2).log).endsWith(seconds + " " + next + " (" + outcome + ": timer ran out)");
    }

    @Test
    void exitsAreTestedInTheOrderListed() {
        assertThat(payload.command("DIAGNOSTIC")
                        .set("BATTERY=9 TEMPERATURE=99")
                        .run(0.2)
                        .log
                        .get(1))
                .contains("WAIT: battery");
        assertThat(new Payload()
                        .command("DETUMBLING")
                        .run(10_799.8)
                        .set("RATE=1")
                        .run(0.2)
                        .mode())
                .isEqualTo("DETUMBLING_SR");
        assertThat(new Payload()
                        .command("MANUAL")
                        .run(10_799.8)
                        .set("BATTERY=8")
                        .run(0.2)
                        .log
                        .get(1))
                .contains("SUCCESS");
    }
}
