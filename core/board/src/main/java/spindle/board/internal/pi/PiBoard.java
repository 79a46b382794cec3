package spindle.board.internal.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SerialPortLink;
import spindle.board.SpiDevice;
import spindle.board.internal.TimeoutExecutor;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.SpiAddress;

/**
 * The board, through Pi4J. Its contexts are never shut down, since that would let go of the lines, and GPIO, I2C and
 * SPI have one each, so that each works without the others.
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

        default Optional<SmbusAdapter> smbusOnly(String path) {
            return SmbusAdapter.open(path);
        }

        default Context i2c() {
            return Pi4J.newContextBuilder()
                    .add(LinuxFsI2CProvider.newInstance())
                    .build();
        }

        default Context spi() {
            return Pi4J.newContextBuilder()
                    .add(LinuxFsSpiProvider.newInstance())
                    .build();
        }
    }

    private static final Duration PATIENCE = Duration.ofMillis(250);
    private static final String GPIO_CURE =
            "it needs a Raspberry Pi, the group gpio, and a line that nothing else holds";
    private static final String I2C_CURE = "it needs dtparam=i2c_arm=on, the module i2c-dev and the group i2c";
    private static final String SPI_CURE = "it needs dtparam=spi=on, or an overlay for that bus, and the group spi";

    private final Providers providers;
    private final Lazy<Context> gpio = new Lazy<>("GPIO", GPIO_CURE);
    private final Lazy<Context> i2c = new Lazy<>("I2C", I2C_CURE);
    private final Lazy<Context> spi = new Lazy<>("SPI", SPI_CURE);
    private final Map<String, TimeoutExecutor> buses = new ConcurrentHashMap<>();
    private final Map<I2cAddress, I2cDevice> i2cDevices = new ConcurrentHashMap<>();
    private final Map<String, SmbusAdapter> smbusAdapters = new ConcurrentHashMap<>();
    private final Map<SpiAddress, SpiChip> spiDevices = new ConcurrentHashMap<>();
    private final Map<String, SerialPortLink> ports = new HashMap<>();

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

    /* Pi4J opens an address only once, and a driver is opened again whenever its keys change. */
    @Override
    public I2cDevice i2c(I2cAddress address) {
        return i2cDevices.computeIfAbsent(address, I2cChip::new);
    }

    @Override
    public SpiDevice spi(SpiAddress address, int hertz, int mode) {
        SpiChip chip = spiDevices.computeIfAbsent(address, SpiChip::new);
        return bytes -> chip.transfer(bytes.clone(), hertz, mode);
    }

    @Override
    public synchronized SerialLink serial(String port, int baud) {
        SerialPortLink link = ports.get(port);
        if (link == null || link.baud() != baud) {
            Optional.ofNullable(link).ifPresent(SerialPortLink::close);
            link = new SerialPortLink(port, baud);
            ports.put(port, link);
        }
        return link;
    }

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    /* A parked thread may wake early, and a worker is unparked when it is given a job. */
    @Override
    public void delay(long nanos) {
        long end = System.nanoTime() + nanos;
        for (long left = nanos; left > 0 && !Thread.currentThread().isInterrupted(); left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    private TimeoutExecutor bus(String name) {
        return buses.computeIfAbsent(name, key -> new TimeoutExecutor(name, PATIENCE));
    }

    private final class SpiChip {
        private final SpiAddress address;
        private Lazy<Spi> claim;
        private List<Integer> settings = List.of();

        SpiChip(SpiAddress address) {
            this.address = address;
            claim = new Lazy<>(address.toString(), SPI_CURE);
        }

        synchronized byte[] transfer(byte[] bytes, int hertz, int mode) throws IOException {
            Context context = spi.get(providers::spi);
            String id = "spindle-spi" + address.bus() + "-" + address.chipSelect();
            if (claim.made() != null && !settings.equals(List.of(hertz, mode))) {
                // Pi4J fixes the rate and the mode when it opens the device.
                context.shutdown(id);
                claim = new Lazy<>(address.toString(), SPI_CURE);
            }
            settings = List.of(hertz, mode);
            Spi device = claim.get(() -> context.provider(SpiProvider.class)
                    .create(Spi.newConfigBuilder(context)
                            .id(id)
                            .bus(address.bus())
                            .channel(address.chipSelect())
                            .baud(hertz)
                            .mode(mode)
                            .build()));
            byte[] received = new byte[bytes.length];
            // Pi4J reports the kernel's refusal as -1, not as an exception.
            if (bytes.length > 0
                    && bus("/dev/spidev" + address.bus())
                                    .call(() -> device.transfer(bytes, 0, received, 0, bytes.length))
                            < 0) {
                throw new IOException(address + " refused a transfer of " + bytes.length
                        + " bytes; check the clock rate, and that the length is within spidev.bufsiz");
            }
            return received;
        }
    }

    private interface Transfer {
        void on(I2cDevice chip) throws IOException;
    }

    /* The bus's thread works on copies, because a transfer that has timed out may still end later. */
    private final class I2cChip implements I2cDevice {
        private final I2cAddress address;
        private final String path;
        private final Lazy<I2cDevice> claim;
        private final TimeoutExecutor bus;

        I2cChip(I2cAddress address) {
            this.address = address;
            path = "/dev/i2c-" + address.bus();
            claim = new Lazy<>(path, I2C_CURE);
            bus = bus(path);
        }

        @Override
        public void write(byte... bytes) throws IOException {
            byte[] copy = bytes.clone();
            transfer(chip -> chip.write(copy));
        }

        @Override
        public void read(byte[] into) throws IOException {
            byte[] copy = new byte[into.length];
            transfer(chip -> chip.read(copy));
            System.arraycopy(copy, 0, into, 0, copy.length);
        }

        @Override
        public void readRegisters(int register, byte[] into) throws IOException {
            byte[] copy = new byte[into.length];
            transfer(chip -> chip.readRegisters(register, copy));
            System.arraycopy(copy, 0, into, 0, copy.length);
        }

        private void transfer(Transfer transfer) throws IOException {
            I2cDevice made = claim.made();
            I2cDevice chip = made != null ? made : open();
            try {
                bus.call(() -> {
                    transfer.on(chip);
                    return true;
                });
            } catch (IOException e) {
                if (!(e.getCause() instanceof ExecutionException thrown)) {
                    throw e;
                }
                throw thrown.getCause() instanceof IOException own
                        ? own
                        : new IOException("it does not answer (" + Lazy.cause(e) + ")", e);
            }
        }

        private I2cDevice open() throws IOException {
            // Pi4J ignores the kernel's refusal of an address, and then writes to the chip that it had before.
            if (providers.heldByKernel(address)) {
                throw new IOException("a kernel driver is using it; remove that driver's dtoverlay from config.txt");
            }
            SmbusAdapter adapter = smbusAdapters.computeIfAbsent(
                    path, key -> providers.smbusOnly(path).orElse(null));
            if (adapter != null) {
                return claim.get(() -> adapter.chip(address.address()));
            }
            Context context = i2c.get(providers::i2c);
            return claim.get(() -> new Pi4jI2cDevice(context, address));
        }
    }
}
