package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.Transport;

/**
 * One bus cycle, as its worker runs it.
 *
 * <p>Wheels that answered last time go first. All else, probes and health polls and operations, gets the time that is left
 * before the next cycle is due, and waits for a reply no longer than that. So a silent wheel does not slow the others.
 */
final class Cycle implements Runnable {
    private static final long LEAST_MARGIN_NANOS = 1_000_000;
    private static final long LEAST_MAINTENANCE_NANOS = 8_000_000;
    // On a bus with no time to spare, each other kind of job is still done once in this long, and delays a cycle.
    private static final long STARVING_NANOS = 2_000_000_000;

    final List<FlightWheel> wheels = new ArrayList<>();

    /** How long after its due time the cycle starts. */
    long lateNanos;

    @Nullable
    IOException failure;

    private final NspMaster master;
    private final Transport transport;
    private final long fullMarginNanos;
    private final long budgetNanos;
    private final long mostPutOff;
    private long deadlineNanos;
    /** What a reply has lately needed beyond its time on the wire, at worst. */
    private long latencyNanos;

    private long transactionNanos;
    private int turn;

    Cycle(NspMaster master, long marginNanos, long periodNanos) {
        this.master = master;
        this.transport = master.transport();
        fullMarginNanos = marginNanos;
        budgetNanos = periodNanos - Math.min(periodNanos / 20, 5_000_000);
        mostPutOff = STARVING_NANOS / periodNanos;
    }

    @Override
    public void run() {
        failure = null;
        deadlineNanos = transport.nanos() + budgetNanos - lateNanos;
        turn = (turn + 1) % wheels.size();
        try {
            boolean anyAnswered = transactionExpected();
            for (int i = 0; i < wheels.size(); i++) {
                WheelTransaction transaction = inTurn(i).transaction;
                if (!transaction.expected) {
                    // With nobody to hold up, a probe can wait its full time, and so finds a link that has become slow.
                    runIfTime(transaction, !anyAnswered);
                }
            }
            for (int i = 0; i < wheels.size(); i++) {
                FlightWheel wheel = inTurn(i);
                if (wheel.healthPoll.kind != null && wheel.transaction.outcome == NspMaster.Outcome.ACK) {
                    runIfTime(wheel.healthPoll, false);
                }
            }
            for (int i = 0; i < wheels.size(); i++) {
                runMaintenance(inTurn(i));
            }
        } catch (IOException e) {
            failure = e;
            for (int i = 0; i < wheels.size(); i++) {
                wheels.get(i).transaction.ran = true;
            }
        }
    }

    private boolean transactionExpected() throws IOException {
        int left = 0;
        for (int i = 0; i < wheels.size(); i++) {
            left += wheels.get(i).transaction.expected ? 1 : 0;
        }
        boolean anyAnswered = false;
        for (int i = 0; i < wheels.size(); i++) {
            WheelTransaction transaction = wheels.get(i).transaction;
            if (transaction.expected) {
                long began = transport.nanos();
                long spare = deadlineNanos - began - left-- * transactionNanos;
                master.margin(Math.min(fullMarginNanos, Math.max(neededMarginNanos(), spare)));
                transaction.ran = true;
                transaction.run(master, spare > 2 * (fullMarginNanos + wireNanos(transaction)) ? 2 : 1);
                if (transaction.outcome != NspMaster.Outcome.SILENT) {
                    anyAnswered = true;
                    learn(transaction);
                    transactionNanos += transaction.order == WheelTransaction.Order.DRIVE
                            ? (transport.nanos() - began - transactionNanos) / 8
                            : 0;
                }
            }
        }
        return anyAnswered;
    }

    private void runIfTime(Job job, boolean anyway) throws IOException {
        long spare = deadlineNanos - transport.nanos() - wireNanos(job);
        if (spare < neededMarginNanos() && !anyway && job.putOff++ < mostPutOff) {
            return;
        }
        master.margin(anyway ? fullMarginNanos : Math.min(fullMarginNanos, Math.max(neededMarginNanos(), spare)));
        job.putOff = 0;
        job.ran = true;
        job.run(master, 1);
        if (job instanceof WheelTransaction transaction && transaction.outcome != NspMaster.Outcome.SILENT) {
            learn(transaction);
        }
    }

    private void runMaintenance(FlightWheel wheel) {
        MaintenanceJob maintenance = wheel.maintenance;
        long spare = deadlineNanos - transport.nanos() - neededMarginNanos();
        if (maintenance.due && (spare >= LEAST_MAINTENANCE_NANOS || maintenance.putOff++ >= mostPutOff)) {
            maintenance.putOff = 0;
            // An operation can set any mode, even with a POKE.
            wheel.speedHold.needed(true);
            master.margin(fullMarginNanos);
            // Half of it, since an estimate of a wheel's own speed is all that a piece can be sized by.
            maintenance.run(master, Math.max(0, spare / 2));
        }
    }

    private void learn(WheelTransaction transaction) {
        latencyNanos = Math.max(latencyNanos - latencyNanos / 32, master.roundTripNanos() - wireNanos(transaction) / 2);
    }

    private long neededMarginNanos() {
        return Math.min(fullMarginNanos, LEAST_MARGIN_NANOS + latencyNanos);
    }

    private long wireNanos(Job job) {
        return transport.transferNanos(0) + transport.transferNanos(job.dataBytes());
    }

    private FlightWheel inTurn(int i) {
        return wheels.get((turn + i) % wheels.size());
    }
}
