package spindle.adcs.internal.orbit;

import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ConstantOffsetTimeScale;
import org.orekit.time.TimeOffset;
import org.orekit.utils.PVCoordinates;

/**
 * Orekit's SGP4, with none of Orekit's data. SGP4 counts time from its epoch and answers in TEME, so a uniform time
 * scale and the root frame serve as mere labels.
 */
public final class Sgp4 {
    private static final class Uniform extends ConstantOffsetTimeScale {
        Uniform() {
            super("UTC", TimeOffset.ZERO);
        }
    }

    private final TLEPropagator propagator;
    private final AbsoluteDate epoch;

    public Sgp4(TleText text) {
        try {
            TLE tle = new TLE(text.first(), text.second(), new Uniform());
            epoch = tle.getDate();
            Frame label = Frame.getRoot();
            propagator = TLEPropagator.selectExtrapolator(tle, new FrameAlignedProvider(label), 1, label);
        } catch (OrekitException | MathRuntimeException e) {
            throw new IllegalArgumentException("the TLE cannot be propagated: " + e.getMessage(), e);
        }
    }

    /** Returns Orekit's propagator, whose initial state is at the TLE's epoch. */
    public Propagator propagator() {
        return propagator;
    }

    /** Returns the state some time after the epoch, or null if the satellite would have come down by then. */
    public @Nullable OrbitState after(double seconds) {
        try {
            PVCoordinates state = propagator.getPVCoordinates(epoch.shiftedBy(seconds));
            return state.getPosition().getNorm() > Earth.RADIUS_M
                    ? new OrbitState(state.getPosition(), state.getVelocity())
                    : null;
        } catch (OrekitException | MathRuntimeException e) {
            return null;
        }
    }
}
