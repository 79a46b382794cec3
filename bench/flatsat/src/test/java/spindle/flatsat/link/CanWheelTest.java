package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.board.CanFrame;
import spindle.board.CanLink;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedCanBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.wheel.WheelBus;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.can.NetworkSettings;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMaster.Outcome;
import spindle.wheel.internal.nsp.NspMessage;

class CanWheelTest {
    private final EmulatedWheel wheel = EmulatedWheel.withCan(EmulatedModel.RW3_006, 3, 0);
    private final EmulatedCanBus bus = new EmulatedCanBus("a", 1_000_000);

    @BeforeEach
    void attach() {
        bus.attach(wheel);
    }

    private static void pokeAndPeek(CanTransport transport) throws IOException {
        NspMaster master = new NspMaster(transport, 0x11, 1_000_000_000);
        byte[] data = new byte[512];
        new Random(3).nextBytes(data);
        NspMessage poke = master.command(3, Code.POKE).u32(0x0200_0000);
        IntStream.range(0, 512).forEach(i -> poke.u8(data[i]));
        assertThat(master.exchange(516, 1)).isEqualTo(Outcome.ACK);
        master.command(3, Code.PEEK).u32(0x0200_0000).u16(512);
        assertThat(master.exchange(516, 1)).isEqualTo(Outcome.ACK);
        assertThat(master.reply().dataFrom(4)).isEqualTo(data);
        assertThat(transport.damaged()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 8})
    void longMessagesCrossBothWaysInFramesOfAnyLength(int maxBytes) throws IOException {
        NetworkSettings settings = new NetworkSettings(false, maxBytes);
        CanTransport transport = new CanTransport(bus.link(), 1_000_000, settings, false);
        assertThat(transport.configure(3, settings)).contains(settings);
        pokeAndPeek(transport);
    }

    @Test
    void longMessagesCrossAPseudoTerminal(@TempDir Path folder) throws IOException {
        PtyServer server = PtyServer.start(List.of(wheel), List.of(new PtyServer.Endpoint(bus, folder.resolve("p"))));
        try (server;
                CanLink link = CanLink.open("slcan:" + folder.resolve("p"), 1_000_000)) {
            pokeAndPeek(new CanTransport(link, 2_000_000_000));
        }
    }

    @ParameterizedTest
    @CsvSource({"4100, 383#8118", "0003 4200, 383#8220", "0004, 383#8030", "200311800000, 383#8038", "C0, 383#AF00"})
    void theWheelAcknowledgesAsTheIcdSays(String frames, String last) throws IOException {
        CanFrame frame = new CanFrame();
        for (String hex : frames.split(" ", -1)) {
            frame.begin(0x403);
            for (byte value : HexFormat.of().parseHex(hex)) {
                frame.u8(value);
            }
            bus.link().write(frame);
            assertThat(bus.link().read(frame, 1_000_000_000)).isTrue();
        }
        assertThat(frame).hasToString(last);
    }

    @Test
    void aScanFindsTheWheel() throws IOException {
        assertThat(new WheelBus(bus.link()).scan()).containsOnlyKeys(3);
    }

    @Test
    void initFreezesThePortUntilAReset() throws IOException {
        EmulatedBus serial = new EmulatedBus("b", 115_200);
        serial.attach(wheel, 3);
        NspMaster master = new NspMaster(new CanTransport(bus.link(), 1_000_000), 0x11, 1_000_000);
        master.command(3, Code.INIT).u32(0x2000);
        assertThat(master.exchange(4, 1)).isEqualTo(Outcome.ACK);
        serial.link().catchUp(bus.link().nanos());
        assertThat(new WheelBus(serial.link()).scan()).isEmpty();
        wheel.inject("reset");
        assertThat(new WheelBus(serial.link()).scan()).containsOnlyKeys(3);
    }

    @Test
    void aRuntCountsOnChannel0D() throws IOException {
        bus.link().write(new CanFrame().begin(0x203).u8(0x11));
        NspMaster master = new NspMaster(new CanTransport(bus.link(), 1_000_000), 0x11, 1_000_000);
        master.command(3, Code.DIAGNOSTIC).u8(0x0D);
        assertThat(master.exchange(5, 1)).isEqualTo(Outcome.ACK);
        assertThat(master.reply().u32At(1)).isOne();
    }

    @Test
    void aDeadBusIsSilentAndAnUnpluggedOneFails() throws IOException {
        WheelBus wheels = new WheelBus(bus.link());
        bus.inject("dead");
        assertThat(wheels.scan()).isEmpty();
        bus.inject("unplug");
        assertThatThrownBy(wheels::scan).hasMessageContaining("unplugged");
        bus.heal();
        assertThat(wheels.scan()).containsOnlyKeys(3);
    }
}
