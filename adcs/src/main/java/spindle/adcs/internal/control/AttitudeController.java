package spindle.adcs.internal.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Demand;
import spindle.adcs.Goal;
import spindle.adcs.Notice;
import spindle.adcs.Wheel;
import spindle.adcs.internal.Inertia;
import spindle.adcs.internal.SpacecraftModel;
import spindle.adcs.internal.estimation.Navigator;

/** Steers with the wheels while there are three and a gyro, and otherwise slows the body with the coils. */
public final class AttitudeController {
    /* Wheels that are starting, and a gyro that misses a sample, are waited for. */
    private static final int PATIENCE_TICKS = 30;
    private static final double RUNAWAY_RAD_PER_SEC = Math.toRadians(3);
    /* A wheel that drops out this soon after a runaway was its cause. */
    private static final double BLAME_SECONDS = 10;

    private final Navigator navigator;
    private final BiConsumer<Notice, String> listener;
    private final Guidance guidance;
    private final Magnetics magnetics;
    private final GrowthMonitor runaway = new GrowthMonitor(1, 0.1, Math.toRadians(0.5));
    private final WheelSpeedRestorer rewind = new WheelSpeedRestorer();
    private final List<Double> noTorques;
    private final SeizureDetector seizures;
    private SpacecraftModel settings;
    private List<Vector3D> axes;
    private Inertia inertia;
    private SlewLaw law;
    private BitSet usable = new BitSet();
    private @Nullable WheelSet set;
    private int announced;
    private int lackingTicks;
    private boolean wheelsStopped;
    private double stoppedSeconds;
    private double askedRadPerSec;

    public AttitudeController(SpacecraftModel settings, Navigator navigator, BiConsumer<Notice, String> listener) {
        this.navigator = navigator;
        this.listener = listener;
        guidance = new Guidance(navigator);
        magnetics = new Magnetics(navigator, listener);
        announced = settings.wheelAxes().size();
        noTorques = Collections.nCopies(announced, 0.0);
        seizures = new SeizureDetector(announced);
        use(settings);
    }

    public void use(SpacecraftModel next) {
        settings = next;
        axes = next.wheelAxes();
        inertia = next.inertia();
        law = new SlewLaw(inertia, next.tuning());
        set = WheelSet.of(axes, usable);
    }

    /** Takes each step's field, and returns whether the coils have been off for long enough to use it. */
    public boolean coilsQuiet(Vector3D fieldT) {
        return magnetics.cycle().sample(fieldT);
    }

    /** Returns how late the magnetometer's samples are, as told or as the coils have shown. */
    public double fieldDelaySeconds() {
        return magnetics.cycle().delaySeconds();
    }

    public boolean coilsStopped() {
        return magnetics.stopped();
    }

    public boolean wheelsStopped() {
        return wheelsStopped;
    }

    public void release() {
        guidance.release();
        law.release();
        magnetics.cycle().rest();
        seizures.clear();
        magnetics.watchAnew();
        runaway.clear();
        lackingTicks = 0;
    }

    public void forgive() {
        guidance.reset();
        wheelsStopped = false;
        runaway.clear();
        magnetics.forgive();
    }

    public Demand steer(Goal goal, List<Wheel> wheels, boolean coilsAllowed) {
        boolean coils =
                coilsAllowed && !magnetics.stopped() && settings.maxDipoleAm2().getNorm1() > 0;
        Vector3D wheelsNms = survey(wheels);
        WheelSet working = set;
        if (goal != Goal.Plain.DETUMBLE
                && working != null
                && navigator.estimate().gyroTrusted()
                && !wheelsStopped) {
            if (announced != usable.cardinality()) {
                announced = usable.cardinality();
                listener.accept(Notice.WHEELS_CHANGED, announced + " of " + axes.size() + " wheels are in control");
            }
            lackingTicks = 0;
            rewind.note(navigator.seconds(), wheels);
            return point(guidance.aim(goal, settings), working, wheels, wheelsNms, coils);
        }
        law.release();
        runaway.clear();
        List<Double> torques = navigator.distrustsGyro() ? rewind.torquesNm(navigator.seconds(), wheels) : noTorques;
        if (goal != Goal.Plain.DETUMBLE && lackingTicks <= PATIENCE_TICKS) {
            if (lackingTicks++ < PATIENCE_TICKS) {
                return hold(torques);
            }
            magnetics.watchAnew();
            announced = usable.cardinality();
            listener.accept(
                    Notice.FELL_BACK,
                    (working == null
                                    ? "the usable wheels do not span three axes"
                                    : wheelsStopped ? "the wheels are stopped" : "there is no trusted gyro")
                            + (coils ? "; the coils slow the body" : "; the coils cannot be used either"));
        }
        if (!coils) {
            return hold(torques);
        }
        Demand.Mode mode = navigator.estimate().gyroTrusted() ? Demand.Mode.DETUMBLE : Demand.Mode.B_DOT;
        return new Demand(torques, magnetics.detumble(settings, wheelsNms), mode, Double.NaN);
    }

    private Demand point(Guidance.Aim aim, WheelSet working, List<Wheel> wheels, Vector3D wheelsNms, boolean coils) {
        Vector3D rate = navigator.estimate().rateRadPerSec();
        double asked = aim.mode() == Demand.Mode.DAMP ? 0 : settings.tuning().maxSlewRadPerSec();
        if (asked != askedRadPerSec) {
            askedRadPerSec = asked;
            runaway.clear();
        }
        if (runaway.grows(Math.max(asked, inertia.energyRate(rate)), RUNAWAY_RAD_PER_SEC)) {
            wheelsStopped = true;
            stoppedSeconds = navigator.seconds();
            listener.accept(
                    Notice.WHEELS_STOPPED,
                    "the wheels made the rate grow; check the axes of the wheels and of the gyro");
            return hold(noTorques);
        }
        Vector3D momentum = inertia.times(rate).add(wheelsNms);
        Vector3D dipole = coils
                ? magnetics.unload(settings, momentum, working.capacityNms(wheels))
                : magnetics.cycle().rest();
        Vector3D applied = magnetics.cycle().torqueNm();
        Vector3D wanted = law.torqueNm(aim, navigator.steeringRateRadPerSec(), momentum, working.availableNm(wheels));
        double[] torques = working.torquesNm(wanted.subtract(applied), wheels);
        List<Double> demanded = new ArrayList<>(torques.length);
        for (int i = 0; i < torques.length; i++) {
            applied = applied.subtract(torques[i], axes.get(i));
            demanded.add(torques[i]);
            seizures.commanded(i, torques[i]);
        }
        law.applied(applied, rate, momentum);
        return new Demand(
                Collections.unmodifiableList(demanded),
                dipole,
                aim.mode(),
                aim.errorRad().getNorm());
    }

    private Demand hold(List<Double> torques) {
        return new Demand(torques, magnetics.cycle().rest(), Demand.Mode.HOLD, Double.NaN);
    }

    /** Notes which wheels are usable, and returns the momentum of all whose speed is known. */
    private Vector3D survey(List<Wheel> wheels) {
        BitSet now = new BitSet();
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < wheels.size(); i++) {
            Wheel wheel = wheels.get(i);
            double lost = seizures.check(i, wheel);
            if (lost != 0) {
                law.jolt(axes.get(i).scalarMultiply(lost));
            }
            if (Double.isFinite(wheel.momentumNms())) {
                sum = sum.add(wheel.momentumNms(), axes.get(i));
                now.set(
                        i,
                        wheel.usable()
                                && !seizures.seized(i)
                                && wheel.capacityNms() > 0
                                && wheel.mostUpNm() >= 0
                                && wheel.mostDownNm() >= 0);
            }
        }
        if (!now.equals(usable)) {
            if (wheelsStopped
                    && now.cardinality() < usable.cardinality()
                    && navigator.seconds() - stoppedSeconds < BLAME_SECONDS) {
                wheelsStopped = false;
            }
            runaway.clear();
            usable = now;
            set = WheelSet.of(axes, usable);
            magnetics.watchAnew();
        }
        return sum;
    }
}
