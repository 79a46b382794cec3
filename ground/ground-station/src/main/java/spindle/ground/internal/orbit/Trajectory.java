package spindle.ground.internal.orbit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.TopocentricFrame;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.ElevationDetector;
import org.orekit.propagation.events.ElevationExtremumDetector;
import org.orekit.propagation.events.EventsLogger;
import org.orekit.propagation.events.handlers.ContinueOnEvent;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import spindle.adcs.internal.orbit.Earth;
import spindle.adcs.internal.orbit.OrbitState;
import spindle.adcs.internal.orbit.Sgp4;
import spindle.adcs.internal.orbit.TleText;

/**
 * One of Orekit's propagators, used without Orekit's data. Its root frame stands for TEME, and its dates only count
 * seconds from the orbit's epoch. One thread uses each, and an orbit that cannot be propagated throws Orekit's exceptions.
 */
final class Trajectory {
    /** A pass that is shorter than this may be missed. */
    private static final double SEARCH_STEP_SECONDS = 20;

    private final Propagator propagator;
    private final Instant epoch;
    private final AbsoluteDate origin;
    private final OneAxisEllipsoid earth;

    private Trajectory(Propagator propagator, Instant epoch) {
        this.propagator = propagator;
        this.epoch = epoch;
        origin = propagator.getInitialState().getDate();
        earth = new OneAxisEllipsoid(
                Earth.RADIUS_M,
                Constants.WGS84_EARTH_FLATTENING,
                new Frame(Frame.getRoot(), new EarthRotation(), "Earth"));
    }

    /** Propagates elements with SGP4. */
    static Trajectory of(TleText elements) {
        return new Trajectory(new Sgp4(elements).propagator(), elements.epoch());
    }

    /** Propagates a position and a velocity under gravity with J2, and with no drag. */
    static Trajectory of(OrbitState state, Instant utc) {
        Frame teme = Frame.getRoot();
        NumericalPropagator propagator = new NumericalPropagator(
                new DormandPrince853Integrator(1, 600, 0.01, 1e-9), new FrameAlignedProvider(teme));
        propagator.setOrbitType(OrbitType.CARTESIAN);
        propagator.addForceModel(new J2OnlyPerturbation(Earth.MU, Earth.RADIUS_M, -Constants.EGM96_EARTH_C20, teme));
        propagator.setInitialState(new SpacecraftState(new CartesianOrbit(
                new PVCoordinates(state.positionM(), state.velocityMPerSec()),
                teme,
                AbsoluteDate.ARBITRARY_EPOCH,
                Earth.MU)));
        return new Trajectory(propagator, utc);
    }

    OrbitState at(Instant utc) {
        PVCoordinates state = propagator.propagate(date(utc)).getPVCoordinates();
        return new OrbitState(state.getPosition(), state.getVelocity());
    }

    /** Returns the point of the Earth that is under the spacecraft, with the spacecraft's height. */
    GeodeticPoint subPoint(Instant utc) {
        return earth.transform(at(utc).positionM(), Frame.getRoot(), date(utc));
    }

    /** Returns the passes in a span, in order. A pass that goes on at either end of the span is cut there. */
    List<Pass> passes(Site site, Instant from, Instant to) {
        TopocentricFrame antenna = new TopocentricFrame(
                earth, new GeodeticPoint(site.latitudeRad(), site.longitudeRad(), site.heightM()), "antenna");
        SpacecraftState first = propagator.propagate(date(from));
        EventsLogger logger = new EventsLogger();
        propagator.addEventDetector(logger.monitorDetector(new ElevationDetector(SEARCH_STEP_SECONDS, 0.01, antenna)
                .withConstantElevation(site.leastElevationRad())
                .withHandler(new ContinueOnEvent())));
        propagator.addEventDetector(
                logger.monitorDetector(new ElevationExtremumDetector(antenna).withHandler(new ContinueOnEvent())));
        SpacecraftState last = propagator.propagate(date(from), date(to));
        propagator.clearEventsDetectors();

        List<Pass> passes = new ArrayList<>();
        SpacecraftState rise = elevation(antenna, first) > site.leastElevationRad() ? first : null;
        double highest = elevation(antenna, first);
        for (EventsLogger.LoggedEvent event : logger.getLoggedEvents()) {
            double elevation = elevation(antenna, event.getState());
            if (event.getEventDetector() instanceof ElevationExtremumDetector) {
                highest = Math.max(highest, elevation);
            } else if (event.isIncreasing()) {
                rise = event.getState();
                highest = elevation;
            } else if (rise != null) {
                passes.add(pass(antenna, rise, event.getState(), highest));
                rise = null;
            }
        }
        if (rise != null) {
            passes.add(pass(antenna, rise, last, Math.max(highest, elevation(antenna, last))));
        }
        return passes;
    }

    private Pass pass(TopocentricFrame antenna, SpacecraftState rise, SpacecraftState set, double highestRad) {
        return new Pass(
                utc(rise.getDate()),
                utc(set.getDate()),
                highestRad,
                antenna.getAzimuth(rise.getPosition(), rise.getFrame(), rise.getDate()),
                antenna.getAzimuth(set.getPosition(), set.getFrame(), set.getDate()));
    }

    private static double elevation(TopocentricFrame antenna, SpacecraftState state) {
        return antenna.getElevation(state.getPosition(), state.getFrame(), state.getDate());
    }

    private AbsoluteDate date(Instant utc) {
        return origin.shiftedBy(Earth.seconds(utc) - Earth.seconds(epoch));
    }

    private Instant utc(AbsoluteDate date) {
        return epoch.plusMillis(Math.round(date.durationFrom(origin) * 1e3));
    }

    /** Turns TEME into Earth-fixed axes, by sidereal time. */
    private final class EarthRotation implements TransformProvider {
        @Override
        public Transform getTransform(AbsoluteDate date) {
            double angle = Earth.angleRad(Earth.seconds(epoch) + date.durationFrom(origin));
            return new Transform(
                    date,
                    new Rotation(Vector3D.PLUS_K, angle, RotationConvention.FRAME_TRANSFORM),
                    new Vector3D(0, 0, Earth.RATE_RAD_PER_SEC));
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
            return new FieldTransform<>(date.getField(), getTransform(date.toAbsoluteDate()));
        }
    }
}
