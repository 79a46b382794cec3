package mission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.ControlStep;
import spindle.app.DataFiles;
import spindle.app.Durable;
import spindle.app.Extension;
import spindle.app.Modes;
import spindle.app.Obc;
import spindle.app.PayloadMode;
import spindle.app.Sensors;

/** The payload mode SURVEY, which records the magnetic field and the temperature each second into a numbered file. */
public final class Survey implements Extension {
    /** The count outlives restarts, so that a new survey does not replace the file of an earlier one. */
    record Count(long surveys) {}

    @Override
    public void install(Obc obc) {
        Sensors sensors = obc.require(Sensors.class);
        DataFiles files = obc.require(DataFiles.class);
        Durable<Count> count = obc.durable("survey", new Count(0));
        Consumer<String> saved = obc.event("survey.saved", "A survey's file can be fetched");
        Consumer<String> lost = obc.warning("survey.lost", "A survey's file could not be written");
        obc.countChannel(
                "survey.count", "How many surveys have begun", () -> count.get().surveys());

        obc.require(Modes.class).define("SURVEY", () -> {
            count.set(new Count(count.get().surveys() + 1));
            String name = "survey-" + count.get().surveys() + ".csv";
            return new Recording(
                    sensors,
                    csv -> files.write(name, csv.getBytes(UTF_8), result -> {
                        if (result.ok()) {
                            saved.accept(name);
                        } else {
                            lost.accept(name + ": " + result.error());
                        }
                    }));
        });
    }

    /** One survey. The mode's timer, in the configuration, ends it. */
    private static final class Recording implements PayloadMode {
        private final StringBuilder csv = new StringBuilder("seconds,field_x_ut,field_y_ut,field_z_ut,temp_c\n");
        private final Sensors sensors;
        private final Consumer<String> save;
        private double nextSeconds;

        Recording(Sensors sensors, Consumer<String> save) {
            this.sensors = sensors;
            this.save = save;
        }

        @Override
        public void step(ControlStep step) {
            if (step.seconds() >= nextSeconds) {
                nextSeconds = Math.floor(step.seconds()) + 1;
                Vector3D fieldUt = sensors.fieldT().scalarMultiply(1e6);
                csv.append(String.format(
                        Locale.ROOT,
                        "%.1f,%.2f,%.2f,%.2f,%.2f\n",
                        step.seconds(),
                        fieldUt.getX(),
                        fieldUt.getY(),
                        fieldUt.getZ(),
                        sensors.temperatureC()));
            }
        }

        @Override
        public void end() {
            save.accept(csv.toString());
        }
    }
}
