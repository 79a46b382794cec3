package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spindle.flatsat.internal.bench.ReleaseRig;

/** Every item is really released. The deadline grows only by the wait that the scenario's own fault can cause. */
final class Deploys extends Progress {
    private static final double MARGIN_SECONDS = 30;
    // The wait is saved once a minute.
    private static final double RESTART_SECONDS = 90;
    // The waits before the last round add up to 63 times the first.
    private static final int RETRY_WAITS = 63;

    private final Stowage stowage = evidence.stowage();
    private final Deadlines deadlines = evidence.deadlines();
    private boolean batteryLow;
    private Optional<Exemption> blockedBy = Optional.empty();
    private double blockedUntil;

    Deploys(Evidence evidence) {
        super(Rule.DEPLOYS, evidence, !evidence.bench().release().items().isEmpty() && burnsLongEnough(evidence));
    }

    private static boolean burnsLongEnough(Evidence evidence) {
        return evidence.deadlines().burn() > ReleaseRig.PARTS_AFTER_SECONDS;
    }

    @Override
    boolean reached(double t) {
        batteryLow |=
                bench.sensors().batteryV() < bench.config().survival().modes().autosafeV();
        return stowage.held() == 0;
    }

    @Override
    Optional<Exemption> obstacle(double t) {
        Optional<Exemption> blocked = when(onlyJammedAreHeld(), Exemption.ITEM_JAMMED)
                .or(() -> when(stowage.busesDead(), Exemption.RELEASE_BUS_DEAD));
        if (blocked.isPresent()) {
            blockedBy = blocked;
            blockedUntil = t;
        }
        // Flight does not try for ever, so a fault that has outlasted its rounds has had its effect for good.
        double lastRound =
                deadlines.releaseWait() + (Double.isFinite(deadlines.retry()) ? RETRY_WAITS * deadlines.retry() : 0);
        return when(stowage.groundTest(), Exemption.GROUND_TEST)
                .or(() -> when(stowage.falseRelease(), Exemption.FALSE_RELEASE))
                .or(() -> blockedUntil >= lastRound ? blockedBy : blocked);
    }

    @Override
    double deadlineSeconds() {
        double once = deadlines.releaseWait() + deadlines.burnRound() + MARGIN_SECONDS;
        double seconds = once;
        seconds += history.ever("power-cut", "freeze", "task-", "disk-") || history.brownOutAt() >= 0
                ? once + RESTART_SECONDS
                : 0;
        seconds += history.ever("umbilical", "charger") ? deadlines.pauseLimit() : 0;
        seconds += batteryLow || history.ever("battery-") ? deadlines.batteryWait() : 0;
        // Each wait between rounds is about as long as all before it.
        seconds += blockedBy.isPresent() && Double.isFinite(deadlines.retry())
                ? deadlines.retry() + Math.max(0, blockedUntil - deadlines.releaseWait()) + deadlines.burnRound()
                : 0;
        return seconds;
    }

    @Override
    String state() {
        return String.join(" and ", held().toList()) + " was still stowed";
    }

    private boolean onlyJammedAreHeld() {
        return history.inForce("release-jammed") && held().allMatch(item -> history.inForceOn(item, "release-jammed"));
    }

    private Stream<String> held() {
        List<String> items = bench.release().items();
        return IntStream.range(0, items.size())
                .filter(i -> (stowage.held() >>> i & 1) != 0)
                .mapToObj(items::get);
    }
}
