package spindle.flatsat.internal.bench;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Readings;
import spindle.board.internal.chip.Board;
import spindle.flatsat.World;
import spindle.flatsat.internal.physics.Actuation;
import spindle.flatsat.internal.physics.Reading;
import spindle.flatsat.internal.physics.Sky;
import spindle.flatsat.internal.physics.Spacecraft;

/** The plant as models see it. It adds up what they apply during a step. */
final class WorldRig implements World {
    private final Bench bench;
    private final Board board;
    private double loadWatts;
    private double watts;
    private double heatWatts;
    private Vector3D torqueNm = Vector3D.ZERO;
    private Vector3D dipoleAm2 = Vector3D.ZERO;

    WorldRig(Bench bench, Board board) {
        this.bench = bench;
        this.board = board;
    }

    /** Returns the rigs' actuation with what the models have applied, and starts the next step's sums. */
    Actuation addTo(Actuation rigs) {
        loadWatts = rigs.loadWatts() + watts;
        if (bench.plant() instanceof Spacecraft craft) {
            craft.disturb(torqueNm, heatWatts);
        }
        Actuation all =
                new Actuation(rigs.wheelTorquesNm(), rigs.dipoleAm2().add(dipoleAm2), rigs.ferrofluid(), loadWatts);
        watts = 0;
        heatWatts = 0;
        torqueNm = Vector3D.ZERO;
        dipoleAm2 = Vector3D.ZERO;
        return all;
    }

    @Override
    public double seconds() {
        return board.nanos() / 1e9;
    }

    @Override
    public Optional<Instant> utc() {
        return bench.sensors().reading().utc();
    }

    @Override
    public Readings perfect() {
        return readings(() -> bench.sensors()
                .held(
                        bench.plant() instanceof Spacecraft craft
                                ? craft.perfect()
                                : bench.sensors().reading()));
    }

    @Override
    public Readings measured() {
        return readings(bench.sensors()::faulty);
    }

    @Override
    public double loadWatts() {
        return loadWatts;
    }

    @Override
    public void drawPower(double more) {
        watts += finite(more);
    }

    @Override
    public void heatPayload(double more) {
        heatWatts += finite(more);
    }

    @Override
    public void applyTorque(double x, double y, double z) {
        torqueNm = torqueNm.add(new Vector3D(finite(x), finite(y), finite(z)));
    }

    @Override
    public void applyDipole(double x, double y, double z) {
        dipoleAm2 = dipoleAm2.add(new Vector3D(finite(x), finite(y), finite(z)));
    }

    @Override
    public void driveCoils(double x, double y, double z) {
        bench.coils().drive(finite(x), finite(y), finite(z));
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "a model applied " + value + " to the world; it must be a finite number");
        }
        return value;
    }

    private Readings readings(Supplier<Reading> source) {
        return new Readings() {
            @Override
            public double[] rateRadPerSec() {
                return source.get().attitude().gyro().toArray();
            }

            @Override
            public double[] fieldTesla() {
                return source.get().attitude().mag().toArray();
            }

            @Override
            public double[] sun() {
                return source.get().attitude().sun().toArray();
            }

            @Override
            public double[] sunCells() {
                return bench.sensors().cells(source.get());
            }

            @Override
            public double gyroCelsius() {
                return source.get().attitude().gyroTempC();
            }

            @Override
            public double magnetometerCelsius() {
                return source.get().attitude().magTempC();
            }

            @Override
            public double[] starTracker() {
                return bench.sensors().tracker.inOwnAxes(source.get().attitude().stars());
            }

            @Override
            public double[] positionM() {
                Reading now = source.get();
                return now.utc()
                        .map(utc -> new Sky(utc).earth().toBody(now.position()))
                        .orElse(Vector3D.NaN)
                        .toArray();
            }

            @Override
            public double batteryVolts() {
                return source.get().batteryV();
            }

            @Override
            public double payloadCelsius() {
                return source.get().payloadTempC();
            }
        };
    }
}
