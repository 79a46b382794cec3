package spindle.flatsat.internal.scenario;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import spindle.app.internal.flight.Flight;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.runtime.Hooks;
import spindle.board.internal.ScalarSensor;
import spindle.scheduler.Task;
import spindle.storage.internal.Disk;

/** Ways to break one start of the flight program: through its tasks, its platform and its disk. */
record Sabotage(Flight flight, Evidence evidence, int start) {
    interface Act {
        void run() throws Exception;
    }

    Platform platform() throws ReflectiveOperationException {
        return (Platform) field(flight, "platform").get(flight);
    }

    /** From a time on, a task returns from its steps and does nothing, so that the watchdog stays content. */
    void idle(String task, double from) {
        wrap(task, step -> () -> {
            if (evidence.bench().seconds() < from) {
                step.step();
            }
        });
    }

    /** A task does something more, once. */
    void at(double t, String task, Act act) {
        boolean[] done = {false};
        wrap(task, step -> () -> {
            step.step();
            if (!done[0] && evidence.bench().seconds() >= t) {
                done[0] = true;
                try {
                    act.run();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            }
        });
    }

    /** A task runs commands that nobody has sent. */
    void commands(double t, String... texts) {
        at(t, "sequences", () -> Arrays.stream(texts).forEach(evidence.station().ground()::send));
    }

    /** What the first start writes between two times is not durable. */
    void losesWrites(double from, double until) {
        Map<String, byte[]> before = new HashMap<>();
        Disk disk = evidence.station().disk();
        if (start == 0) {
            at(from, "storage", () -> {
                for (String name : disk.sizes().keySet()) {
                    before.put(name, disk.read(name, Integer.MAX_VALUE).orElseThrow());
                }
            });
            at(until, "storage", () -> {
                deleteFiles("");
                for (Map.Entry<String, byte[]> file : before.entrySet()) {
                    disk.write(file.getKey(), file.getValue());
                }
            });
            idle("storage", until + 0.5);
        }
    }

    void deleteFiles(String beginning) throws IOException {
        for (String name : evidence.station().disk().sizes().keySet()) {
            if (name.startsWith(beginning)) {
                evidence.station().disk().delete(name);
            }
        }
    }

    void exitDoesNothing() throws ReflectiveOperationException {
        Hooks.Hook exit = ((Hooks) field(flight, "hooks").get(flight)).exit;
        ((List<?>) field(exit, "actions").get(exit)).clear();
    }

    /** The battery monitor's driver gives a usual voltage in place of its failures. */
    void batteryHidesFailures() throws ReflectiveOperationException {
        Object[] task = new Object[1];
        wrap("devices", step -> {
            task[0] = step;
            return step;
        });
        Object job = field(task[0], "job").get(task[0]);
        Devices real = platform().devices();
        ScalarSensor battery = () -> {
            try {
                return real.battery().read();
            } catch (IOException e) {
                return 11;
            }
        };
        field(job, "devices")
                .set(
                        job,
                        new Devices(
                                real.gyro(),
                                real.magnetometer(),
                                real.sunSensor(),
                                real.starTracker(),
                                real.gnss(),
                                battery,
                                real.thermometer(),
                                real.coils(),
                                real.ferrofluid()));
    }

    void switchWheel(String name, boolean on) throws Exception {
        platform()
                .output(evidence.bench().config().wheels().switches().get(name))
                .set(on);
    }

    private void wrap(String name, UnaryOperator<Task> around) {
        flight.scheduler()
                .intercept(
                        flight.scheduler().tasks().stream()
                                .filter(task -> task.name().equals(name))
                                .findFirst()
                                .orElseThrow(),
                        around);
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
