package spindle.flatsat.internal.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Computer;
import spindle.redundancy.internal.Node;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Stamp;

/** Follows the time of whichever computer drives, and which others were awake to hear it. */
final class EpochRules {
    // Time for one call on the wheel bus to be sent and read.
    private static final int LOOKS_TO_HEAR = 4;
    // Time for an event to pass through the downlink task.
    private static final int LOOKS_TO_ANNOUNCE = 10;

    /** How often a computer led in an epoch before one that it had no way of hearing of. */
    int olderEpochs;

    private final RedundancyRun rig;
    private final int[] looksAwake = new int[Node.MOST + 1];
    private final Map<Long, OneDriver.Start> flownBy = new HashMap<>();
    private final Set<Long> announced = new HashSet<>();
    private Stamp latest = new Stamp(-1, 0);
    private long highest = -1;
    private int looksUnannounced;

    EpochRules(RedundancyRun rig) {
        this.rig = rig;
    }

    /** The first start after this may be in an earlier epoch. */
    void forget() {
        latest = new Stamp(-1, 0);
        highest = -1;
        flownBy.clear();
    }

    boolean inHighestEpoch() {
        return latest.epoch() == highest;
    }

    void heard(Event event) {
        if (event.name().equals("computer.epoch_unconfirmed")) {
            announced.add(event.stamp().epoch());
        }
    }

    void look(Computer leader) {
        OneDriver.Start driver = OneDriver.Start.of(leader);
        Flight flight = leader.flight().orElseThrow();
        Stamp now = flight.dictionary().now();
        if (!flownBy.computeIfAbsent(now.epoch(), epoch -> driver).equals(driver)) {
            rig.breaks(
                    RedundancyRule.EPOCH_USED_ONCE,
                    "computer " + driver.node() + " flew epoch " + now.epoch() + " again");
        }
        if (now.epoch() < latest.epoch() && looksAwake[driver.node()] < LOOKS_TO_HEAR) {
            olderEpochs++;
            rig.note("the epoch goes back, since this computer was down for all of epoch " + latest.epoch());
        } else if (now.epoch() < latest.epoch() || (now.epoch() == latest.epoch() && now.millis() < latest.millis())) {
            rig.breaks(RedundancyRule.TIME_RISES, now + " followed " + latest);
        }
        boolean older = now.epoch() < highest;
        looksUnannounced = older && !announced.contains(now.epoch()) ? looksUnannounced + 1 : 0;
        if (older
                && (looksUnannounced > LOOKS_TO_ANNOUNCE
                        || !Boolean.FALSE.equals(RedundancyRun.read(flight, "computer.epoch_confirmed")))) {
            rig.breaks(
                    RedundancyRule.OLDER_EPOCH_IS_ANNOUNCED,
                    "epoch " + now.epoch() + " followed " + highest + " unannounced");
        }
        if (now.epoch() != latest.epoch()) {
            Arrays.fill(looksAwake, 0);
        }
        rig.bench.computers().stream().filter(Computer::awake).forEach(computer -> looksAwake[computer.node()]++);
        latest = now;
        highest = Math.max(highest, now.epoch());
    }
}
