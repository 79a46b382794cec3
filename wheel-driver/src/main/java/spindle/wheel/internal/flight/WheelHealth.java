package spindle.wheel.internal.flight;

import java.util.Locale;

/** The slow signs of one wheel's health. A value is NaN while it is unknown. */
public final class WheelHealth {
    private static final double HOT_C = 85;
    private static final double COOL_C = 75;

    private final String name;
    private final WheelListener listener;
    private final FrictionTrend friction = new FrictionTrend();
    private final Total corrected = new Total();
    private final Total uncorrected = new Total();
    private final Total damagedFrames = new Total();
    private double windingC = Double.NaN;
    private double processorC = Double.NaN;
    private double transistorsC = Double.NaN;
    private boolean hot;

    /** Adds up a counter of the wheel's, which a reset may put back to zero. */
    private static final class Total {
        long sum;
        long last;

        long take(long reading) {
            long more = reading >= last ? reading - last : reading;
            last = reading;
            sum += more;
            return more;
        }
    }

    WheelHealth(String name, WheelListener listener) {
        this.name = name;
        this.listener = listener;
    }

    public double windingC() {
        return windingC;
    }

    double processorC() {
        return processorC;
    }

    public double transistorsC() {
        return transistorsC;
    }

    /** Returns the torque that it lately took to hold a steady speed. */
    public double frictionNm() {
        return friction.recentNm();
    }

    /** Returns that friction over what it first was at about the same speed. */
    public double frictionRatio() {
        return friction.ratio();
    }

    public long upsets() {
        return corrected.sum + uncorrected.sum;
    }

    /** Returns how many frames the wheel itself has found damaged. */
    public long damagedFrames() {
        return damagedFrames.sum;
    }

    void forget() {
        windingC = Double.NaN;
        processorC = Double.NaN;
        transistorsC = Double.NaN;
    }

    /** The speed is NaN unless the rotor has been held steadily at it. */
    void takeHealth(HealthPoll healthPoll, double steadyRadPerSec) {
        windingC = healthPoll.windingC;
        processorC = healthPoll.processorC;
        transistorsC = healthPoll.transistorsC;
        corrected.take(healthPoll.correctedUpsets);
        if (!hot && (windingC > HOT_C || transistorsC > HOT_C)) {
            hot = true;
            listener.news(
                    WheelEvent.HOT,
                    name,
                    String.format(Locale.ROOT, "windings %.0f C, transistors %.0f C", windingC, transistorsC));
        }
        hot &= windingC > COOL_C || transistorsC > COOL_C;
        if (friction.take(steadyRadPerSec, healthPoll.driveTorqueNm)) {
            listener.news(
                    WheelEvent.FRICTION,
                    name,
                    String.format(
                            Locale.ROOT,
                            "%.2f mN m at %.0f rad/s, %.1f times what it was; a bearing may be failing",
                            1000 * frictionNm(),
                            steadyRadPerSec,
                            frictionRatio()));
        }
    }

    void takeCounts(HealthPoll healthPoll) {
        corrected.take(healthPoll.correctedUpsets);
        damagedFrames.take(healthPoll.damagedFrames);
        if (uncorrected.take(healthPoll.uncorrectedUpsets) > 0) {
            listener.news(WheelEvent.UPSET, name, "its RAM has had an upset that could not be corrected");
        }
    }
}
