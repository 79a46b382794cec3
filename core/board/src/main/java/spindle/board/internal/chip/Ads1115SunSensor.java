package spindle.board.internal.chip;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.SunSensor;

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
    public Class<SunSensor> kind() {
        return SunSensor.class;
    }

    @Override
    public SunSensor open(DriverContext context) {
        BuiltInContext builtIn = (BuiltInContext) context;
        int bus = context.integer("i2c", 0, 255, 1);
        List<double[]> channels = context.rows("channels", 2, CHANNELS);
        List<double[]> normals = context.rows("normals", 3, FACES).stream()
                .map(Ads1115SunSensor::unit)
                .toList();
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
        return into -> {
            double[] shares = new double[channels.size()];
            for (int i = 0; i < shares.length; i++) {
                shares[i] = converters.get(i).volts((int) channels.get(i)[1]) / fullV;
            }
            SunCells.direction(normals, shares, into);
        };
    }

    private static void check(DriverContext context, List<double[]> channels, List<double[]> normals) {
        if (channels.size() > 16
                || !channels.stream().allMatch(row -> whole(row[0], 0x48, 0x4B) && whole(row[1], 0, 3))) {
            context.reject("channels", "takes up to 16 of [address from 0x48 to 0x4B, input from 0 to 3]");
        } else if (!normals.stream().allMatch(normal -> dot(normal, normal) > 0.5)) {
            context.reject("normals", "must be directions, and none of them zero");
        } else if (normals.size() != channels.size()) {
            context.reject("normals", "must be " + channels.size() + " directions, one for each of the channels");
        } else if (!FACES.stream().allMatch(face -> normals.stream().anyMatch(each -> dot(each, face) > 0.5))) {
            context.reject(
                    "normals", "must face each side of the body, or a Sun that one side misses would be misplaced");
        }
    }

    static boolean whole(double value, int least, int most) {
        return value >= least && value <= most && value == Math.rint(value);
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return row(vector[0] / length, vector[1] / length, vector[2] / length);
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] row(double... values) {
        return values;
    }
}
