package spindle.board.internal.chip;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.Magnetorquers;
import spindle.board.internal.FerroPhases;

/** The H-bridges of the coils or of the ferrofluid's phases, on the one PCA9685 that both share. */
public final class Pca9685Bridges implements Magnetorquers, FerroPhases {
    /** The coils' driver. */
    @AutoService(Driver.class)
    public static final class CoilDriver implements Driver {
        @Override
        public String name() {
            return "pca9685";
        }

        @Override
        public Class<Magnetorquers> kind() {
            return Magnetorquers.class;
        }

        @Override
        public Magnetorquers open(DriverContext context) {
            return new Pca9685Bridges((BuiltInContext) context, 0, 3);
        }
    }

    /** The phases' driver. */
    @AutoService(Driver.class)
    public static final class PhaseDriver implements Driver {
        @Override
        public String name() {
            return "pca9685";
        }

        @Override
        public Class<FerroPhases> kind() {
            return FerroPhases.class;
        }

        @Override
        public FerroPhases open(DriverContext context) {
            return new Pca9685Bridges((BuiltInContext) context, 6, 4);
        }
    }

    private final Pca9685 chip;
    private final List<Pca9685.Bridge> bridges;

    private Pca9685Bridges(BuiltInContext context, int firstChannel, int count) {
        List<double[]> rows = context.rows(
                "channels",
                2,
                IntStream.range(0, count)
                        .mapToObj(i -> new double[] {firstChannel + 2 * i, firstChannel + 2 * i + 1})
                        .toList());
        double[] channels = rows.stream().flatMapToDouble(Arrays::stream).toArray();
        if (rows.size() != count
                || !Arrays.stream(channels).allMatch(n -> Ads1115SunSensor.whole(n, 0, Pca9685.CHANNELS - 1))) {
            context.reject("channels", "must be " + count + " pairs of [forward, reverse], each from 0 to 15");
        }
        for (double channel : channels) {
            context.claim("PWM channel " + (int) channel, "channels");
        }
        bridges = rows.stream()
                .map(row -> new Pca9685.Bridge((int) row[0], (int) row[1]))
                .toList();
        chip = context.pwm();
    }

    @Override
    public void drive(double x, double y, double z) throws IOException {
        chip.drive(bridges, x, y, z);
    }

    @Override
    public void drive(double[] duties) throws IOException {
        chip.drive(bridges, duties);
    }
}
