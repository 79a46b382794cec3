package spindle.board.internal.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.ToIntFunction;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.internal.TimeoutExecutor;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Registers;

/**
 * The board, through Pi4J. Its contexts are never shut down, since that would let go of the lines, and GPIO and I2C
 * have one each, so that either works without the other.
 */
public final class PiBoard implements Board {
    /** Where Pi4J gets its lines and buses from. They are named, because it would otherwise settle for a mock. */
    interface Providers {
        default Context gpio() {
            PiModel.makeKnown(Path.of("/proc/device-tree/model"));
            // The builder would swallow this failure, and give a context that never has a provider.
            GpioDContext.getInstance().initialize();
            return Pi4J.newContextBuilder()
                    .add(GpioDDigitalOutputProvider.newInstance(), GpioDDigitalInputProvider.newInstance())
                    .build();
        }

        default boolean heldByKernel(I2cAddress at) {
            return Files.exists(Path.of("/", at.driverLink()));
        }

        default Context i2c() {
            return Pi4J.newContextBuilder()
                    .add(LinuxFsI2CProvider.newInstance())
                    .build();
        }
    }

    private static final Duration PATIENCE = Duration.ofMillis(250);
    private static final String GPIO_CURE =
            "it needs a Raspberry Pi, the group gpio, and a line that nothing else holds";
    private static final String I2C_CURE = "it needs dtparam=i2c_arm=on, the module i2c-dev and the group i2c";

    private final Providers providers;
    private final Lazy<Context> gpio = new Lazy<>("GPIO", GPIO_CURE);
    private final Lazy<Context> i2c = new Lazy<>("I2C", I2C_CURE);
    private final Map<Integer, TimeoutExecutor> buses = new ConcurrentHashMap<>();

    public PiBoard() {
        this(new Providers() {});
    }

    PiBoard(Providers providers) {
        this.providers = providers;
    }

    @Override
    public OutputPin output(int number) {
        Lazy<DigitalOutput> claim = new Lazy<>("gpio" + number, GPIO_CURE);
        return high -> {
            DigitalState level = high ? DigitalState.HIGH : DigitalState.LOW;
            DigitalOutput line = claim.made();
            if (line == null) {
                Context context = gpio.get(providers::gpio);
                line = claim.get(() -> context.provider(DigitalOutputProvider.class)
                        .create(DigitalOutput.newConfigBuilder(context)
                                .id("spindle-gpio" + number)
                                .address(number)
                                .initial(level)
                                .build()));
            }
            try {
                line.state(level);
            } catch (RuntimeException e) {
                throw new IOException("gpio" + number + " cannot be set: " + Lazy.cause(e), e);
            }
        };
    }

    @Override
    public InputPin input(int number, boolean pullUp) {
        Lazy<DigitalInput> claim = new Lazy<>("gpio" + number, GPIO_CURE);
        return () -> {
            Context context = gpio.get(providers::gpio);
            DigitalInput line = claim.get(() -> context.provider(DigitalInputProvider.class)
                    .create(DigitalInput.newConfigBuilder(context)
                            .id("spindle-gpio" + number)
                            .address(number)
                            .pull(pullUp ? PullResistance.PULL_UP : PullResistance.PULL_DOWN)
                            .build()));
            try {
                return line.state().isHigh();
            } catch (RuntimeException e) {
                throw new IOException("gpio" + number + " cannot be read: " + Lazy.cause(e), e);
            }
        };
    }

    @Override
    public Registers registers(I2cAddress address) {
        return new Device(address);
    }

    private final class Device implements Registers {
        private final I2cAddress address;
        private final Lazy<I2C> claim;
        private final TimeoutExecutor bus;

        Device(I2cAddress address) {
            this.address = address;
            String name = "/dev/i2c-" + address.bus();
            claim = new Lazy<>(name, I2C_CURE);
            bus = buses.computeIfAbsent(address.bus(), number -> new TimeoutExecutor(name, PATIENCE));
        }

        @Override
        public byte[] read(int register, int length) throws IOException {
            byte[] bytes = new byte[length];
            transfer(length, device -> device.readRegister(register, bytes, 0, length));
            return bytes;
        }

        @Override
        public void write(int register, byte[] bytes) throws IOException {
            transfer(bytes.length, device -> device.writeRegister(register, bytes, 0, bytes.length));
        }

        private void transfer(int length, ToIntFunction<I2C> transaction) throws IOException {
            // Pi4J ignores the kernel's refusal of an address, and then writes to the chip that it had before.
            if (claim.made() == null && providers.heldByKernel(address)) {
                throw new IOException("a driver of the kernel's holds it; take its dtoverlay out of config.txt");
            }
            Context context = i2c.get(providers::i2c);
            I2C device = claim.get(() -> context.provider(I2CProvider.class)
                    .create(I2C.newConfigBuilder(context)
                            .id("spindle-i2c" + address.bus() + "-" + address.address())
                            .bus(address.bus())
                            .device(address.address())
                            .build()));
            try {
                if (bus.call(() -> transaction.applyAsInt(device)) < length) {
                    throw new IOException("a transfer was cut short");
                }
            } catch (IOException e) {
                throw e.getCause() instanceof ExecutionException
                        ? new IOException("it does not answer (" + Lazy.cause(e) + ")", e)
                        : e;
            }
        }
    }
}
