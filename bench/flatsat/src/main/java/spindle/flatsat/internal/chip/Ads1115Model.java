package spindle.flatsat.internal.chip;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** Sun cells on ADS1115 converters.  */
@AutoService(Model.class)
public final class Ads1115Model implements Model {
    private static final double[] FULL_SCALE_V = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
    private static final int[] SAMPLES_PER_SEC = {8, 16, 32, 64, 128, 250, 475, 860};

    private boolean stalled;

    @Override
    public Optional<String> driver() {
        return Optional.of("ads1115");
    }

    @Override
    public void install(ModelContext context) {
        double[] channels = context.numbers("sun_sensor.channels");

        double fullV = context.number("sun_sensor.full_v", 3);
        Map<Integer, Converter> converters = new TreeMap<>();
        for (int cell = 0; cell < channels.length / 2; cell++) {
            Converter chip =
                    converters.computeIfAbsent((int) channels[2 * cell], none -> new Converter(context.world(), fullV));
            chip.cells[(int) channels[2 * cell + 1]] = cell;
        }
        int bus = (int) context.number("sun_sensor.i2c", 1);
        converters.forEach(
                (address, chip) -> context.onI2c("sun_sensor." + Integer.toHexString(address), bus, address, chip));
        context.fault("sun-stalled", () -> stalled = true, () -> stalled = false);
    }

    private final class Converter extends RegisterChip {
        private static final int CONVERSION = 0;
        private static final int CONFIG = 1;
        private static final int OS = 0x8000;

        /* The cell on each input, or -1. */
        final int[] cells = {-1, -1, -1, -1};
        private final double fullV;
        private final World world;
        private double doneSeconds = Double.NaN;

        Converter(World world, double fullV) {
            super(2);
            this.fullV = fullV;
            this.world = world;
            preset(CONFIG, 0x0583);
            preset(2, 0x8000);
            preset(3, 0x7FFF);
        }

        @Override
        protected int registerAt(int first, int count) {
            return first & 3;
        }

        @Override
        protected void set(int register, int value) throws IOException {
            if (register == CONFIG && (value & OS) != 0) {
                doneSeconds = world.seconds() + 1.0 / SAMPLES_PER_SEC[value >> 5 & 7];
            }
            super.set(register, register == CONFIG ? value & ~OS : value);
        }

        @Override
        protected int get(int register) throws IOException {
            if (world.seconds() >= doneSeconds && !stalled) {
                doneSeconds = Double.NaN;
                int mux = stored(CONFIG) >> 12;
                double volts = mux >= 4 ? volts(mux - 4) : mux == 0 ? volts(0) - volts(1) : volts(mux - 1) - volts(3);
                set(CONVERSION, counts(volts, FULL_SCALE_V[stored(CONFIG) >> 9 & 7] / 32768));
            }
            return stored(register) | (register == CONFIG && Double.isNaN(doneSeconds) ? OS : 0);
        }

        private double volts(int input) {
            return cells[input] < 0 ? 0 : fullV * world.measured().sunCells()[cells[input]];
        }
    }
}
