package spindle.app.internal.config;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Detumbler;
import spindle.adcs.internal.Inertia;
import spindle.adcs.internal.SlewLaw;
import spindle.app.internal.toml.Section;

/** The body, its nominal circular orbit, and the gains that follow from them. */
public record AdcsConfig(SlewLaw slew, double detumbleGainNms, double orbitRadiusM, double inclinationRad) {
    private static final double EARTH_RADIUS_M = 6_378_137;
    private static final double EARTH_MU = 3.986004418e14;

    public Inertia inertia() {
        return slew.inertia();
    }

    public double orbitRateRadPerSec() {
        return orbitRate(orbitRadiusM);
    }

    static AdcsConfig read(Section root) {
        Vector3D moments = DeviceConfig.positive(root.table("spacecraft"), "inertia", 0.31, 0.29, 0.17);
        Inertia inertia = new Inertia(moments.getX(), moments.getY(), moments.getZ());
        Section orbit = root.table("orbit");
        double radius = EARTH_RADIUS_M + 1000 * orbit.number("altitude_km", 150, 40_000, 500);
        double inclination = Math.toRadians(orbit.number("inclination_deg", 0, 180, 97.4));
        Section adcs = root.table("adcs");
        double gain = Detumbler.gainNms(orbitRate(radius), inclination, inertia.least());
        return new AdcsConfig(
                new SlewLaw(
                        inertia,
                        adcs.number("bandwidth", 0.01, 2, 0.5),
                        Math.toRadians(adcs.number("max_slew_rate_deg_s", 0.01, 30, 4))),
                adcs.number("detumble_gain", 1e-9, 1, gain),
                radius,
                inclination);
    }

    private static double orbitRate(double radiusM) {
        return Math.sqrt(EARTH_MU / (radiusM * radiusM * radiusM));
    }
}
