package spindle.modes.internal;

import static spindle.modes.internal.Condition.above;
import static spindle.modes.internal.Condition.below;
import static spindle.modes.internal.Equipment.COILS;
import static spindle.modes.internal.Equipment.GYRO;
import static spindle.modes.internal.Equipment.MAGNETOMETER;
import static spindle.modes.internal.Equipment.WHEEL_SET;
import static spindle.modes.internal.Outcome.FAIL;
import static spindle.modes.internal.Outcome.SUCCESS;
import static spindle.modes.internal.Outcome.WAIT;
import static spindle.modes.internal.Quantity.BATTERY;
import static spindle.modes.internal.Quantity.FIELD;
import static spindle.modes.internal.Quantity.MEAN_RATE;
import static spindle.modes.internal.Quantity.TEMPERATURE;

import java.time.Duration;
import java.util.List;
import spindle.modes.internal.ModeRow.Exit;

/** The payload's modes, with KRAKsat's ids, thresholds and timers. */
public final class PayloadTable {
    public static final String IDLE = "IDLE";
    public static final String DIAGNOSTIC = "DIAGNOSTIC";
    public static final String DETUMBLING = "DETUMBLING";
    public static final String DETUMBLING_SR = "DETUMBLING_SR";
    public static final String EXPERIMENT = "EXPERIMENT";
    public static final String IDLE_FOR_TIME = "IDLE_FOR_TIME";
    public static final String MANUAL = "MANUAL";

    private static final Condition TIMER_OUT = new Condition.TimerOut();

    private PayloadTable() {}

    /** Returns the rows. Without a thermometer, the conditions on temperature are left out. */
    public static List<ModeRow> rows(boolean thermometer) {
        return all().stream()
                .map(row -> thermometer ? row : withoutTemperature(row))
                .toList();
    }

    private static List<ModeRow> all() {
        return List.of(
                new ModeRow(IDLE, 0, List.of(), List.of(), List.of(), Duration.ZERO, false, DIAGNOSTIC, DIAGNOSTIC),
                new ModeRow(
                        DIAGNOSTIC,
                        6,
                        List.of(GYRO),
                        List.of(above(BATTERY, 10)),
                        List.of(
                                new Exit(below(BATTERY, 9.5), WAIT),
                                new Exit(above(TEMPERATURE, 90), FAIL),
                                new Exit(TIMER_OUT, SUCCESS)),
                        Duration.ofSeconds(100),
                        false,
                        DETUMBLING,
                        DETUMBLING),
                new ModeRow(
                        DETUMBLING,
                        1,
                        List.of(GYRO, MAGNETOMETER, COILS),
                        List.of(above(BATTERY, 10), below(TEMPERATURE, 60)),
                        List.of(
                                new Exit(below(BATTERY, 9.5), WAIT),
                                new Exit(above(TEMPERATURE, 80), WAIT),
                                new Exit(TIMER_OUT, FAIL),
                                new Exit(below(MEAN_RATE, 5), SUCCESS),
                                new Exit(new Condition.Lost(FIELD), WAIT)),
                        Duration.ofSeconds(10800),
                        true,
                        EXPERIMENT,
                        DETUMBLING_SR),
                new ModeRow(
                        DETUMBLING_SR,
                        10,
                        List.of(GYRO, WHEEL_SET),
                        List.of(),
                        List.of(new Exit(below(MEAN_RATE, 5), SUCCESS), new Exit(TIMER_OUT, FAIL)),
                        Duration.ofSeconds(2700),
                        true,
                        EXPERIMENT,
                        EXPERIMENT),
                new ModeRow(
                        EXPERIMENT,
                        3,
                        List.of(GYRO, WHEEL_SET),
                        List.of(above(BATTERY, 10), above(TEMPERATURE, 0), below(TEMPERATURE, 50)),
                        List.of(
                                new Exit(below(BATTERY, 9.5), WAIT),
                                new Exit(above(TEMPERATURE, 90), FAIL),
                                new Exit(TIMER_OUT, SUCCESS),
                                new Exit(new Condition.Lost(MEAN_RATE), WAIT)),
                        Duration.ofSeconds(180),
                        false,
                        IDLE_FOR_TIME,
                        IDLE_FOR_TIME),
                new ModeRow(
                        IDLE_FOR_TIME,
                        8,
                        List.of(),
                        List.of(),
                        List.of(new Exit(TIMER_OUT, SUCCESS), new Exit(above(BATTERY, 10), SUCCESS)),
                        Duration.ofDays(2),
                        false,
                        DIAGNOSTIC,
                        DIAGNOSTIC),
                new ModeRow(
                        MANUAL,
                        5,
                        List.of(),
                        List.of(above(BATTERY, 10)),
                        List.of(new Exit(TIMER_OUT, SUCCESS), new Exit(below(BATTERY, 9), FAIL)),
                        Duration.ofSeconds(10800),
                        false,
                        IDLE,
                        IDLE));
    }

    private static ModeRow withoutTemperature(ModeRow row) {
        return new ModeRow(
                row.name(),
                row.id(),
                row.needs(),
                row.entry().stream().filter(each -> !onTemperature(each)).toList(),
                row.exits().stream().filter(each -> !onTemperature(each.when())).toList(),
                row.timer(),
                row.keepsTime(),
                row.next(),
                row.failure());
    }

    private static boolean onTemperature(Condition condition) {
        return condition instanceof Condition.Threshold threshold && threshold.quantity() == TEMPERATURE;
    }
}
