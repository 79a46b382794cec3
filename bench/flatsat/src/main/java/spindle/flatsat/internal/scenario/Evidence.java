package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.Optional;
import spindle.flatsat.internal.bench.Bench;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.Loaded;

/** All that the invariants judge by. */
record Evidence(
        Bench bench,
        Station station,
        FaultHistory history,
        Deadlines deadlines,
        WheelControl wheels,
        Stowage stowage,
        Transmitter transmitter,
        Orders orders) {

    static Evidence of(Bench bench, Station station, FaultHistory history) {
        Deadlines deadlines = Deadlines.of(bench.config());
        return new Evidence(
                bench,
                station,
                history,
                deadlines,
                new WheelControl(bench, history),
                new Stowage(bench, history, deadlines, station.beginsInOrbit()),
                new Transmitter(bench, station),
                new Orders(bench));
    }

    /** Returns the parts that follow the run. They must hear of everything before the invariants do. */
    List<Observer> observers() {
        return List.of(history, wheels, stowage, transmitter, orders);
    }

    /** Returns what the disk's own bytes hold of a stored record, unless neither copy can be read. */
    Optional<Fields> stored(String record) {
        return new DurableRecord(station.disk(), record, 0xFFFF).load() instanceof Loaded.Found found
                ? Optional.of(Fields.of(found.bytes()))
                : Optional.empty();
    }

    /** Returns whether the program is frozen, or the watchdog has yet to act on a fault of one of some tasks. */
    boolean stalled(double t, String... tasks) {
        double from = Math.max(history.startedAt(), t - deadlines.watchdog() - 5);
        for (String task : tasks) {
            if (history.sinceOn(task, from, "task-")) {
                return true;
            }
        }
        return history.frozen();
    }
}
