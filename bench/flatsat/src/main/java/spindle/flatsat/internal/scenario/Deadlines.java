package spindle.flatsat.internal.scenario;

import java.time.Duration;
import java.util.Optional;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.SurvivalConfig;
import spindle.modes.internal.Deployment;

/**
 * The waits that the configuration gives flight, in seconds. One that has no limit is infinite.
 *
 * @param burnRound every burn that the items may get in one round, with its pause
 * @param patience the attitude deadline, and a payload mode's wait for a sensor after it
 */
record Deadlines(
        double releaseWait,
        double burn,
        double burnRound,
        double pauseLimit,
        double groundTest,
        double batteryWait,
        double retry,
        double attitude,
        double patience,
        double inhibitDoubt,
        double watchdog) {

    static Deadlines of(FlightConfig config) {
        Optional<Deployment.Settings> deployment = config.deployment().settings();
        SurvivalConfig survival = config.survival();
        return new Deadlines(
                deployment.map(it -> seconds(it.delay())).orElse(0.0),
                deployment.map(it -> seconds(it.burns().longest())).orElse(0.0),
                deployment.map(Deadlines::burnRound).orElse(0.0),
                seconds(config.deployment().lineLimits().pause()),
                limit(config.deployment().lineLimits().groundTest()),
                deployment.map(it -> seconds(it.batteryWait())).orElse(0.0),
                deployment.map(it -> limit(it.retry())).orElse(0.0),
                limit(survival.attitudeDeadline()),
                limit(survival.attitudeDeadline()) + seconds(config.payload().patience()),
                seconds(survival.inhibitDoubt()),
                seconds(survival.watchdogTimeout()));
    }

    private static double burnRound(Deployment.Settings settings) {
        Deployment.Burns burns = settings.burns();
        return settings.items().size() * burns.count() * (seconds(burns.longest()) + seconds(burns.pause()) + 1);
    }

    private static double limit(Duration zeroForNone) {
        return zeroForNone.isZero() ? Double.POSITIVE_INFINITY : seconds(zeroForNone);
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1e3;
    }
}
