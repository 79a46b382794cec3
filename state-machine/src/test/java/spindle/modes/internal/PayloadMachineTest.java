package spindle.modes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.modes.internal.Quantity.BATTERY;
import static spindle.modes.internal.Quantity.FIELD;
import static spindle.modes.internal.Quantity.MEAN_RATE;
import static spindle.modes.internal.Quantity.TEMPERATURE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PayloadMachineTest implements Situation, PayloadMachine.Listener {
    private final Map<Quantity, Double> values =
            new EnumMap<>(Map.of(BATTERY, 11.0, TEMPERATURE, 20.0, MEAN_RATE, 9.0, FIELD, 3e-5));
    private final Set<Equipment> fitted = EnumSet.allOf(Equipment.class);
    private final List<String> log = new ArrayList<>();
    private PayloadMachine machine = new PayloadMachine(PayloadTable.rows(true), this, this);
    private long seconds;

    @Override
    public double value(Quantity quantity) {
        return values.get(quantity);
    }

    @Override
    public boolean has(Equipment equipment) {
        return fitted.contains(equipment);
    }

    @Override
    public void changed(ModeRow from, ModeRow to, String reason) {
        log.add(seconds + " " + to.name() + " (" + reason + ")");
    }

    @Override
    public void waiting(ModeRow mode, String obstacle) {
        log.add(seconds + " " + mode.name() + " needs " + obstacle);
    }

    @Test
    void theCycleFollowsTheTable() {
        machine.startCycle();
        run(200);
        values.put(MEAN_RATE, 4.9);
        run(182);
        assertThat(log)
                .containsExactly(
                        "0 DIAGNOSTIC (entry conditions hold)",
                        "100 DETUMBLING (SUCCESS: timer ran out)",
                        "200 EXPERIMENT (SUCCESS: mean rate < 5 deg/s)",
                        "380 IDLE_FOR_TIME (SUCCESS: timer ran out)",
                        "381 DIAGNOSTIC (SUCCESS: battery > 10 V)");
    }

    @Test
    void nothingStartsUnasked() {
        run(100);
        assertThat(log).isEmpty();
    }

    @Test
    void detumblingKeepsItsTimeOverAWaitAndThenFailsOverToTheWheels() {
        command("DETUMBLING");
        run(10_000);
        values.put(BATTERY, 9.4);
        run(5000);
        values.put(BATTERY, 10.1);
        run(801);
        assertThat(log)
                .containsExactly(
                        "0 DETUMBLING (commanded)",
                        "10000 IDLE (WAIT: battery < 9.5 V)",
                        "10000 DETUMBLING needs battery > 10 V",
                        "15000 DETUMBLING (entry conditions hold)",
                        "15800 DETUMBLING_SR (FAIL: timer ran out)");
    }

    @Test
    void anInvalidMeasurementEndsAModeWithWaitAndOtherModesRestartTheirTimer() {
        command("EXPERIMENT");
        run(100);
        values.put(TEMPERATURE, Double.NaN);
        run(50);
        assertThat(machine.waitingFor()).contains("EXPERIMENT needs a valid payload temperature");
        values.put(TEMPERATURE, 20.0);
        run(181);
        assertThat(log)
                .contains("100 IDLE (WAIT: payload temperature is invalid)")
                .endsWith("330 IDLE_FOR_TIME (SUCCESS: timer ran out)");
    }

    @Test
    void aModeDoesNotStartOnASensorThatWouldEndItAtOnce() {
        values.put(MEAN_RATE, Double.NaN);
        command("DETUMBLING");
        run(10);
        assertThat(log).containsExactly("0 DETUMBLING needs a valid mean rate");
    }

    @Test
    void aThermometerThatIsNotConfiguredImposesNoCondition() {
        machine = new PayloadMachine(PayloadTable.rows(false), this, this);
        values.put(TEMPERATURE, Double.NaN);
        command("EXPERIMENT");
        run(10);
        assertThat(log).containsExactly("0 EXPERIMENT (commanded)");
    }

    @Test
    void missingEquipmentIsNamed() {
        fitted.remove(Equipment.COILS);
        command("DETUMBLING");
        assertThat(log).containsExactly("0 DETUMBLING needs coils, not configured");
    }

    @Test
    void manualEndsInIdleWhichLeadsOnOnlyWhenCyclingAndNotCommanded() {
        command("MANUAL");
        run(11_000);
        assertThat(log).endsWith("10800 IDLE (SUCCESS: timer ran out)");
        machine.startCycle();
        run(1);
        command("IDLE");
        run(100);
        assertThat(log).endsWith("11000 DIAGNOSTIC (entry conditions hold)", "11001 IDLE (commanded)");
    }

    @Test
    void theDiagnosticTimelineTakesEachCoilAndWheelInTurn() {
        StringBuilder coils = new StringBuilder();
        StringBuilder wheels = new StringBuilder();
        for (int t = 0; t < 100; t++) {
            for (int i = 0; i < 4; i++) {
                if (i < 3 && t % 5 == 0 && DiagnosticTimeline.coilOn(i, t)) {
                    coils.append("XYZ".charAt(i)).append(t).append(' ');
                }
                int pulse = DiagnosticTimeline.wheelPulse(i, 4, t);
                if (t % 2 == 0 && pulse != 0) {
                    wheels.append(i).append(pulse > 0 ? '+' : '-').append(t).append(' ');
                }
            }
        }
        assertThat(coils).hasToString("X15 X20 Y25 Y30 Z35 Z40 ");
        assertThat(wheels).hasToString("0+62 0-66 1+72 1-76 2+82 2-86 3+92 3-96 ");
    }

    private void command(String mode) {
        machine.command(machine.row(mode), seconds * 1_000_000_000);
    }

    private void run(long duration) {
        for (long end = seconds + duration; seconds < end; seconds++) {
            machine.step(seconds * 1_000_000_000);
        }
    }
}
