package spindle.app.internal.devices;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.SensorConfig;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.port.CoilDrive;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Vectors;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Samples the sensors each period, and sets the coils when asked, both through the device worker. */
final class DeviceTask implements Task, CoilDrive {
    private static final long POLL_NANOS = 2_000_000;
    // The coils go off by themselves when whoever wanted them on stops saying so.
    private static final long DEMAND_LASTS_NANOS = 500_000_000;
    private static final long FIELD_SETTLES_NANOS = 100_000_000;

    private final TaskContext task;
    private final Worker worker;
    private final DeviceJob job;
    private final Timer poll;
    private final Measurements measurements;
    private final EventType coilsFailed;
    private final LongSupplier magnetsOffNanos;
    private final Supplier<SensorConfig> sensors;
    private long solutions;
    private boolean refreshDue;
    private long refreshes;
    private boolean out;
    private long outSinceNanos;
    private boolean sampleDue;
    private long skipped;
    private Vector3D demand = Vector3D.ZERO;
    private long demandNanos;
    // NaN while the coils' state is unknown: at start, and after a failed write.
    private Vector3D duty = Vector3D.NaN;
    private boolean failing;
    private long dutySinceNanos;

    /** The supplier says how long the other magnets have been off. */
    DeviceTask(
            TaskContext task,
            Dictionary dictionary,
            Devices devices,
            Worker worker,
            LongSupplier magnetsOffNanos,
            Supplier<SensorConfig> sensors) {
        this.sensors = sensors;
        int cells = sensors.get().cells().size();
        this.magnetsOffNanos = magnetsOffNanos;
        this.task = task;
        this.worker = worker;
        job = new DeviceJob(devices, cells);
        poll = task.timer();
        measurements = new Measurements(task::nanos, devices.battery() != null, sensors);
        SensorChannels.declare(dictionary, devices, cells, measurements::reported);
        if (devices.magnetometer() != null) {
            dictionary.count(
                    "mag.refreshes", "Times that the magnetometer's settings were written again", () -> refreshes);
        }
        if (devices.starTracker() != null) {
            dictionary.count("star_tracker.solutions", "Solutions that the star tracker has given", () -> solutions);
        }
        dictionary.command(
                "magnetometer refresh",
                List.of(),
                "Writes the magnetometer's settings again, if there is one",
                values -> {
                    refreshDue = true;
                    return "ok";
                });
        if (devices.coils() != null) {
            Vectors.declare(dictionary, "coil", "", "Coil drive, from -1 to 1", () -> duty);
        }
        dictionary.count("devices.skipped", "Samples skipped because the devices were still busy", () -> skipped);
        coilsFailed = dictionary.event("coil.failed", Severity.ERROR, "The coils could not be set");
    }

    public Measurements measurements() {
        return measurements;
    }

    @Override
    public void demandCoils(Vector3D wanted) {
        demandNanos = task.nanos();
        if (!wanted.equals(demand)) {
            demand = wanted;
            task.wake();
        }
    }

    public void coilsOffForGood() {
        job.coilsOffForGood();
    }

    @Override
    public void step() {
        collect();
        if (task.periodDue()) {
            skipped += sampleDue ? 1 : 0;
            sampleDue = true;
        }
        if (failing || task.nanos() - demandNanos > DEMAND_LASTS_NANOS) {
            demand = Vector3D.ZERO;
        }
        // Failing coils are tried once a period, and only switched off.
        boolean set = !demand.equals(duty) && (sampleDue || !failing);
        if (!out && (sampleDue || set)) {
            job.sample = sampleDue;
            job.refresh = sampleDue && refreshDue;
            refreshDue &= !job.refresh;
            refreshes += job.refresh ? 1 : 0;
            job.duty = set ? demand : null;
            sampleDue = false;
            out = true;
            outSinceNanos = task.nanos();
            worker.start(job);
            collect();
        }
        if (out && task.nanos() - outSinceNanos < task.spec().period().toNanos()) {
            poll.start(POLL_NANOS);
        }
    }

    private void collect() {
        if (!out || !worker.idle()) {
            return;
        }
        out = false;
        if (job.sample) {
            long settles = FIELD_SETTLES_NANOS
                    + Math.round(1e9 * sensors.get().model().field().delaySeconds());
            boolean quiet = duty.equals(Vector3D.ZERO)
                    && outSinceNanos - dutySinceNanos >= settles
                    && magnetsOffNanos.getAsLong() >= task.nanos() - outSinceNanos + settles;
            solutions += Double.isNaN(job.attitude[0]) ? 0 : 1;
            measurements.update(outSinceNanos, job.sample(sensors.get().cells().size()), quiet);
            job.fix.ifPresent(fix -> measurements.update(outSinceNanos, fix));
        }
        if (job.duty != null) {
            if (job.coilsFailed && !failing) {
                coilsFailed.raise();
            }
            failing = job.coilsFailed;
            duty = failing ? Vector3D.NaN : job.duty;
            dutySinceNanos = task.nanos();
        }
    }
}
