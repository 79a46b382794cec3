package spindle.flatsat.internal.scenario;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** Flies for days for {@code benchmarks/run}, and writes a line of JSON about the heap and the disk after each. */
final class LongMission {
    private static final int DAY = 86_400;

    private LongMission() {}

    /** Takes the number of days. */
    public static void main(String[] words) throws Exception {
        int days = Integer.parseInt(words[0]);
        String commands = IntStream.range(1, days * 144)
                .mapToObj(i -> "{ t = " + 600 * i + ", command = '"
                        + (i % 144 == 0 ? "log release " + (900 * (i / 144) - 1) : "param set user.n " + i) + "' },\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(
                Path.of("days.toml"),
                "duration_s = " + days * DAY + "\ntruth_period_s = 60\nat = [\n" + commands + """
                ]
                [config]
                mqtt.broker = "tcp://127.0.0.1:1883"
                command.key_file = "unused.key"
                adcs.idle = "sun"
                telemetry = { attitude_hz = 0.1, wheels_hz = 0.1 }
                storage = { wod_mb = 8, event_mb = 0.1 }
                """);
        Simulation simulation = new Simulation(file, Simulation.Options.NONE);
        List<Summary.Verdict> verdicts = simulation.judge(List.of(new Observer() {
            @Override
            public void truth(double t, List<Object> values) {
                if (t > 0 && t % DAY == 0) {
                    ManagementFactory.getMemoryMXBean().gc();
                    System.out.println(Json.text(JsonForms.object(
                            "day",
                            t / DAY,
                            "heap",
                            ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed(),
                            "disk",
                            simulation.storedBytes())));
                }
            }
        }));
        verdicts.stream().filter(verdict -> !verdict.passed()).forEach(System.err::println);
        System.exit(verdicts.stream().allMatch(Summary.Verdict::passed) ? 0 : 1);
    }
}
