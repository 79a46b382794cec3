package spindle.flatsat.own;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import spindle.board.Driver;
import spindle.board.DriverContext;
import spindle.board.Gyro;
import spindle.board.OutputPin;
import spindle.board.SpiDevice;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.World;

/** Drivers and models as a user writes them, with public types only. The chips are made up. */
public final class OwnHardware {
    private OwnHardware() {}

    /** A gyro on SPI, which also switches a heater on. Its key {@code defect} says where it throws. */
    @AutoService(Driver.class)
    public static final class GyroDriver implements Driver {
        @Override
        public String name() {
            return "own";
        }

        @Override
        public Class<Gyro> kind() {
            return Gyro.class;
        }

        @Override
        public Gyro open(DriverContext context) {
            SpiDevice chip = context.spi(1_000_000, 0);
            OutputPin heater = context.output("heater_pin");
            double unit = context.number("unit", 1e-6, 1, 1e-4);
            String defect = context.text("defect", "");
            if (defect.equals("open")) {
                throw new IllegalStateException("no gyro today");
            } else if (defect.equals("touch")) {
                context.delay(Duration.ofMillis(1));
            }
            return new Gyro() {
                @Override
                public void identify() throws IOException {
                    if (chip.transfer((byte) 0x80, (byte) 0, (byte) 0)[2] != 0x42) {
                        throw new IOException("it gives no ID");
                    }
                }

                @Override
                public void setUp() throws IOException {
                    heater.set(true);
                }

                @Override
                public void readRadPerSec(double[] into) throws IOException {
                    identify();
                    ByteBuffer sample = ByteBuffer.wrap(
                            chip.transfer(Arrays.copyOf(new byte[] {(byte) 0x81}, defect.equals("read") ? 2 : 7)));
                    Arrays.setAll(into, axis -> unit * sample.getShort(1 + 2 * axis));
                }
            };
        }
    }

    @AutoService(Model.class)
    public static final class GyroModel implements Model {
        @Override
        public Optional<String> driver() {
            return Optional.of("own");
        }

        @Override
        public void install(ModelContext context) {
            context.onSpi(new RegisterChip(2) {
                @Override
                protected int get(int register) {
                    return register == 0
                            ? 0x42
                            : counts(context.world().perfect().rateRadPerSec()[register - 1], 1e-4);
                }
            });
        }
    }

    @AutoService(Model.class)
    public static final class Heater implements Model {
        private boolean on;
        private double share = 1;

        @Override
        public void install(ModelContext context) {
            if (!context.has("gyro.heater_pin")) {
                return;
            }
            World world = context.world();
            double watts = context.number("user.heater_w", 4);
            double torque = context.number("user.torque", 0);
            context.onOutput("gyro.heater_pin", asserted -> on = asserted);
            context.eachStep(seconds -> {
                world.drawPower(on ? share * watts : 0);
                world.heatPayload(on ? share * watts : 0);
                world.applyTorque(0, 0, torque);
            });
            context.truth("heater.on", () -> on ? 1 : 0);
            context.truth("load_w", world::loadWatts);
            context.fault("heater-weak", 0, 1, 0.5, given -> share = given, () -> share = 1);
        }
    }
}
