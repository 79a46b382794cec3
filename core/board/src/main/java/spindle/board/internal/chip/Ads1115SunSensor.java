package spindle.board.internal.chip;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.SunCells;

/** Sun cells on the inputs of ADS1115 converters. Each converter is set up, retried and reported by itself. */
@AutoService(Driver.class)
public final class Ads1115SunSensor implements Driver {
    private static final List<double[]> FACES =
            List.of(row(1, 0, 0), row(-1, 0, 0), row(0, 1, 0), row(0, -1, 0), row(0, 0, 1), row(0, 0, -1));
    private static final List<double[]> CHANNELS =
            List.of(row(0x49, 0), row(0x49, 1), row(0x49, 2), row(0x49, 3), row(0x4A, 0), row(0x4A, 1));

    @Override
    public String name() {
        return "ads1115";
    }

    @Override
    public Class<SunCells> kind() {
        return SunCells.class;
    }

    @Override
    public SunCells open(DriverContext context) {
        BuiltInContext builtIn = (BuiltInContext) context;
        int bus = context.integer("i2c", 0, 255, 1);
        List<double[]> channels = context.rows("channels", 2, CHANNELS);
        List<double[]> normals = context.rows("normals", 3, FACES);
        double fullV = context.number("full_v", 0.01, 4, 3);
        check(context, channels, normals);

        List<Ads1115> converters = new ArrayList<>();
        Set<I2cAddress> claimed = new HashSet<>();
        for (double[] channel : channels) {
            I2cAddress address = new I2cAddress(bus, (int) channel[0]);
            if (claimed.add(address)) {
                builtIn.claim(address.toString(), "channels");
            }
            builtIn.claim("input " + (int) channel[1] + " at " + address, "channels");
            converters.add(builtIn.shared(
                    "sun_sensor." + Integer.toHexString(address.address()), new Ads1115(builtIn.board(), address)));
        }
        return new SunCells() {
            @Override
            public List<double[]> normals() {
                return normals;
            }

            @Override
            public void readShares(double[] into) throws IOException {
                for (int i = 0; i < into.length; i++) {
                    into[i] = converters.get(i).volts((int) channels.get(i)[1]) / fullV;
                }
            }
        };
    }

    private static void check(DriverContext context, List<double[]> channels, List<double[]> normals) {
        if (channels.size() > 16
                || !channels.stream().allMatch(row -> whole(row[0], 0x48, 0x4B) && whole(row[1], 0, 3))) {
            context.reject("channels", "takes up to 16 of [address from 0x48 to 0x4B, input from 0 to 3]");

        } else if (normals.size() != channels.size()) {
            context.reject("normals", "must be " + channels.size() + " directions, one for each of the channels");
        }
    }

    static boolean whole(double value, int least, int most) {
        return value >= least && value <= most && value == Math.rint(value);
    }

    private static double[] row(double... values) {
        return values;
    }
}
