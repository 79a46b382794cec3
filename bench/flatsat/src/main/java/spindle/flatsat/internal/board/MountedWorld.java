package spindle.flatsat.internal.board;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Readings;
import spindle.flatsat.World;

/**
 * The world as a mounted chip sees it: with its rate, field and Sun in the chip's own axes.
 *
 * @param axes where the chip's x, y and z point, in body axes; empty for a chip that measures no vector
 */
record MountedWorld(World body, List<Vector3D> axes) implements World {
    private record Turned(Readings body, List<Vector3D> axes) implements Readings {
        @Override
        public double[] rateRadPerSec() {
            return turn(body.rateRadPerSec());
        }

        @Override
        public double[] fieldTesla() {
            return turn(body.fieldTesla());
        }

        @Override
        public double[] sun() {
            return turn(body.sun());
        }

        @Override
        public double[] sunCells() {
            return body.sunCells();
        }

        @Override
        public double gyroCelsius() {
            return body.gyroCelsius();
        }

        @Override
        public double magnetometerCelsius() {
            return body.magnetometerCelsius();
        }

        @Override
        public double[] starTracker() {
            return body.starTracker();
        }

        @Override
        public double[] positionM() {
            return body.positionM();
        }

        @Override
        public double batteryVolts() {
            return body.batteryVolts();
        }

        @Override
        public double payloadCelsius() {
            return body.payloadCelsius();
        }

        private double[] turn(double[] vector) {
            Vector3D inBody = new Vector3D(vector);
            for (int i = 0; i < axes.size(); i++) {
                vector[i] = axes.get(i).dotProduct(inBody);
            }
            return vector;
        }
    }

    @Override
    public Readings perfect() {
        return new Turned(body.perfect(), axes);
    }

    @Override
    public Readings measured() {
        return new Turned(body.measured(), axes);
    }

    @Override
    public double seconds() {
        return body.seconds();
    }

    @Override
    public Optional<Instant> utc() {
        return body.utc();
    }

    @Override
    public double loadWatts() {
        return body.loadWatts();
    }

    @Override
    public void drawPower(double watts) {
        body.drawPower(watts);
    }

    @Override
    public void heatPayload(double watts) {
        body.heatPayload(watts);
    }

    @Override
    public void applyTorque(double x, double y, double z) {
        body.applyTorque(x, y, z);
    }

    @Override
    public void applyDipole(double x, double y, double z) {
        body.applyDipole(x, y, z);
    }

    @Override
    public void driveCoils(double x, double y, double z) {
        body.driveCoils(x, y, z);
    }
}
