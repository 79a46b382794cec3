package spindle.modes.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The payload's ten modes, with KRAKsat's ids, thresholds and timers. */
public final class PayloadTable {
    public static final String IDLE = "IDLE";

    /** As a command's target, the mode now running. It is no mode, and no mode may have its id. */
    public static final String CURRENT_MODE = "CURRENT_MODE";

    public static final int CURRENT_MODE_ID = 9;

    private static final String REFRESH = "magnetometer refresh";

    // name | id | action | timer x prescaler | next | failure | fallbacks, then the entry, the exits and the limits.
    private static final String ROWS = """
            IDLE | 0 | NONE | 0 x 1 | DIAGNOSTIC | DIAGNOSTIC |
              -
              -
              -
            DIAGNOSTIC | 6 | DIAGNOSTIC | 100 x 1 | DETUMBLING | DETUMBLING |
              battery > start_v
              battery < stop_v: WAIT; temperature > stop_c: FAIL; timer: SUCCESS
              start_v 10; stop_v 9.5; stop_c 90
            DIAGNOSTIC_F | 7 | DIAGNOSTIC | 100 x 1 | DETUMBLING | DETUMBLING |
              battery > start_v
              battery < stop_v: WAIT; timer: SUCCESS
              start_v 10; stop_v 9
            DETUMBLING | 1 | DETUMBLE | 10800 x 1 | EXPERIMENT | DETUMBLING_SR | DETUMBLING_F; DETUMBLING_SR
              battery > start_v and temperature < start_c
              battery < stop_v: WAIT; temperature > stop_c: WAIT; timer: FAIL; rate < slow_deg_s: SUCCESS; invalid field: WAIT
              start_v 10; start_c 60; stop_v 9.5; stop_c 80; slow_deg_s 5
            DETUMBLING_F | 2 | DETUMBLE | 10800 x 1 | EXPERIMENT | EXPERIMENT | DETUMBLING_SR
              battery > start_v
              battery < stop_v: WAIT; timer: FAIL; rate < slow_deg_s: SUCCESS; invalid field: WAIT
              start_v 10; stop_v 9; slow_deg_s 5
            DETUMBLING_SR | 10 | WHEEL_DETUMBLE | 2700 x 1 | EXPERIMENT | EXPERIMENT |
              -
              rate < slow_deg_s: SUCCESS; timer: FAIL
              slow_deg_s 5
            EXPERIMENT | 3 | EXPERIMENT | 180 x 1 | IDLE_FOR_TIME | IDLE_FOR_TIME |
              battery > start_v and temperature > start_above_c and temperature < start_c
              battery < stop_v: WAIT; temperature > stop_c: FAIL; timer: SUCCESS; invalid rate: WAIT
              start_v 10; start_above_c 0; start_c 50; stop_v 9.5; stop_c 90
            EXPERIMENT_F | 4 | EXPERIMENT | 180 x 1 | IDLE_FOR_TIME | IDLE_FOR_TIME |
              battery > start_v
              battery < stop_v: WAIT; timer: SUCCESS; invalid rate: WAIT
              start_v 10; stop_v 9
            IDLE_FOR_TIME | 8 | NONE | 2880 x 60 | DIAGNOSTIC | DIAGNOSTIC |
              -
              timer: SUCCESS; battery > resume_v and log < 100: SUCCESS
              resume_v 10
            MANUAL | 5 | MANUAL | 10800 x 1 | IDLE | IDLE |
              battery > start_v
              timer: SUCCESS; battery < stop_v: FAIL
              start_v 10; stop_v 9
            """;

    private static final Map<String, Map<Hook, List<String>>> HOOKS = Map.of(
            IDLE,
            Map.of(Hook.EVERY_1MIN, List.of(REFRESH)),
            "IDLE_FOR_TIME",
            Map.of(Hook.EVERY_1MIN, List.of(REFRESH)),
            "MANUAL",
            Map.of(Hook.EVERY_1S, List.of(REFRESH)));

    private PayloadTable() {}

    public static List<ModeSpec> specs() {
        List<String> lines = ROWS.lines()
                .map(line -> line.strip().equals("-") ? "" : line.strip())
                .toList();
        return IntStream.range(0, lines.size() / 4)
                .mapToObj(i -> spec(lines.subList(4 * i, 4 * i + 4)))
                .toList();
    }

    private static ModeSpec spec(List<String> lines) {
        String[] cells = lines.get(0).split(" *\\| *", -1);
        String[] timer = cells[3].split(" x ", -1);
        Map<String, Double> limits = new LinkedHashMap<>();
        items(lines.get(3)).forEach(item -> limits.put(item.split(" ", -1)[0], Double.valueOf(item.split(" ", -1)[1])));
        Action action = Action.valueOf(cells[2]);
        return new ModeSpec(
                cells[0],
                Integer.parseInt(cells[1]),
                action,
                lines.get(1),
                items(lines.get(2)),
                limits,
                Double.parseDouble(timer[0]),
                Long.parseLong(timer[1]),
                action == Action.DETUMBLE || action == Action.WHEEL_DETUMBLE,
                cells[4],
                cells[5],
                items(cells[6]),
                HOOKS.getOrDefault(cells[0], Map.of()));
    }

    private static List<String> items(String cell) {
        return cell.isEmpty() ? List.of() : List.of(cell.split("; ", -1));
    }
}
