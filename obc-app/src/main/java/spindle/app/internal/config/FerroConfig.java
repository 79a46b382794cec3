package spindle.app.internal.config;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.modes.internal.FerroPattern;
import spindle.modes.internal.FerroSettings;
import spindle.settings.internal.Section;

/**
 * The ferrofluid wheel.
 *
 * @param axis the way a right-handed screw goes when the phases run 0, 1, 2, 3
 * @param fields the direction of each phase's field at the magnetometer
 * @param mostC the temperature at which MANUAL stops driving it
 */
public record FerroConfig(FerroSettings pattern, Vector3D axis, List<Vector3D> fields, double mostC) {
    public static final int MOST_INSTRUCTIONS = 200;

    private static final long LONGEST_MS = 3_600_000;

    static FerroConfig read(Section table) {
        Vector3D axis = table.has("axis") ? new Vector3D(table.direction("axis")) : Vector3D.PLUS_K;
        Vector3D across = Math.abs(axis.getZ()) > 0.9 ? Vector3D.PLUS_I : Vector3D.PLUS_K;
        List<double[]> usual = IntStream.range(0, FerroPattern.PHASES)
                .mapToObj(phase -> Attitudes.turn(axis.scalarMultiply(phase * Math.PI / 4))
                        .applyTo(across)
                        .toArray())
                .toList();
        List<Vector3D> fields =
                table.rows("fields", 3, usual).stream().map(Vector3D::new).toList();
        if (table.sound("fields")
                && (fields.size() != FerroPattern.PHASES
                        || !fields.stream().allMatch(v -> v.getNorm() > 0 && v.getNorm() < 1e9))) {
            table.fault("fields", "must be four directions, one for each phase");
        }
        Section pid = table.table("pid");
        FerroSettings pattern = new FerroSettings(
                table.choice("mode", FerroSettings.Mode.BASIC_CLOCKWISE),
                table.number("pwm_duty", 0, 100, 100) / (table.integer("pwm_direct", 0, 1, 0) == 0 ? 100 : -100),
                table.integer("period_ms", 4, LONGEST_MS, 200),
                table.number("control_duty", 1, 100, 37) / 100,
                table.integer("start_period_ms", 4, LONGEST_MS, 1000),
                table.integer("stop_period_ms", 4, LONGEST_MS, 200),
                table.number("acceleration_time_s", 0.001, 86_400, 60),
                table.integer("coils_on_time_ms", 1, LONGEST_MS, 50),
                table.integer("phase_delay_ms", 0, LONGEST_MS, 50),
                new FerroSettings.Pid(
                        Math.toRadians(pid.number("rate_deg_s", -360, 360, 0)),
                        pid.number("kp", 0, 1e6, 100),
                        pid.number("ki", 0, 1e6, 30),
                        pid.number("kd", 0, 1e6, 0)),
                list(table));
        return new FerroConfig(pattern, axis, fields, table.number("max_temp_c", -100, 200, 90));
    }

    private static List<FerroSettings.Instruction> list(Section table) {
        List<double[]> rows = table.rows("list", 4, List.of());
        boolean sound = rows.size() <= MOST_INSTRUCTIONS
                && rows.stream()
                        .allMatch(row -> whole(row[0], 3)
                                && whole(row[1], LONGEST_MS)
                                && whole(row[2], 1)
                                && row[3] >= 0
                                && row[3] <= 100);
        if (!sound) {
            table.fault(
                    "list",
                    "takes up to " + MOST_INSTRUCTIONS
                            + " of [phase 0 to 3, milliseconds, direction 0 or 1, duty 0 to 100]");
        }
        return rows.stream()
                .map(row ->
                        new FerroSettings.Instruction((int) row[0], (long) row[1], row[3] / (row[2] == 0 ? 100 : -100)))
                .toList();
    }

    private static boolean whole(double value, long most) {
        return value >= 0 && value <= (double) most && value == Math.rint(value);
    }
}
