package spindle.emulator.internal.physics;

/** The rotor on its bearings. Torque is constant within a step, and dry friction holds a rotor at rest. */
public final class Rotor {
    /** Far more than any of the motors gives. */
    private static final double SEIZED_NM = 2;

    private final Mechanics mechanics;
    private final HallSensors hall;
    private final double perInertia;
    private double radPerSec;
    private boolean seized;
    private double extraNm;
    private double growthNmPerSec;

    Rotor(Mechanics mechanics, HallSensors hall) {
        this.mechanics = mechanics;
        this.hall = hall;
        perInertia = 1 / mechanics.inertiaKgM2();
    }

    double radPerSec() {
        return radPerSec;
    }

    /** Sets the speed as if the rotor had been turning at it for a while. */
    void spinAt(double nowSeconds, double newRadPerSec) {
        radPerSec = newRadPerSec;
        hall.clear();
        hall.follow(nowSeconds - 1, 1, newRadPerSec, newRadPerSec);
    }

    public void setSeized(boolean seized) {
        this.seized = seized;
    }

    /** Adds dry friction, which then grows at the given rate. */
    public void setExtraFriction(double nm, double nmPerSec) {
        extraNm = nm;
        growthNmPerSec = nmPerSec;
    }

    /** Returns the speed that {@link #step} would reach. */
    double radPerSecAfter(double seconds, double motorNm) {
        double acceleration = acceleration(radPerSec, motorNm);
        double reached = radPerSec + acceleration * seconds;
        if (reached * radPerSec >= 0) {
            return reached;
        }
        return acceleration(0, motorNm) * (seconds + radPerSec / acceleration);
    }

    void step(double startSeconds, double seconds, double motorNm) {
        double reached = radPerSecAfter(seconds, motorNm);
        if (radPerSec != 0 && reached * radPerSec <= 0) {
            double untilRest = Math.min(seconds, -radPerSec / acceleration(radPerSec, motorNm));
            hall.follow(startSeconds, untilRest, radPerSec, 0);
            hall.follow(startSeconds + untilRest, seconds - untilRest, 0, reached);
        } else {
            hall.follow(startSeconds, seconds, radPerSec, reached);
        }
        radPerSec = reached;
        extraNm += growthNmPerSec * seconds;
    }

    private double acceleration(double speed, double motorNm) {
        double dry = mechanics.dryNm() + extraNm + (seized ? SEIZED_NM : 0);
        if (speed == 0) {
            return Math.abs(motorNm) <= dry ? 0 : (motorNm - Math.copySign(dry, motorNm)) * perInertia;
        }
        double viscous = speed * (mechanics.wetNmS() + mechanics.aeroNmS2() * Math.abs(speed));
        return (motorNm - Math.copySign(dry, speed) - viscous) * perInertia;
    }
}
