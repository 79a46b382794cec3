package spindle.flatsat.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.board.Direction;
import spindle.board.OutputPin;
import spindle.board.SerialPortLink;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.SerialTransport;

class DirectionTest {
    @Test
    void aDirectionPinIsAssertedForAtLeastTheBytesTimeOnTheWire(@TempDir Path folder) throws Exception {
        EmulatedBus bus = new EmulatedBus("a", 9600);
        EmulatedWheel wheel = new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 1);
        bus.attach(wheel, 0x61);
        List<Boolean> levels = new ArrayList<>();
        List<Long> times = new ArrayList<>();
        OutputPin pin = level -> {
            levels.add(level);
            times.add(System.nanoTime());
        };
        try (PtyServer server =
                        PtyServer.start(List.of(wheel), List.of(new PtyServer.Endpoint(bus, folder.resolve("p"))));
                SerialPortLink link = new SerialPortLink(folder.resolve("p").toString(), 9600, Direction.by(pin))) {
            NspMaster master = new NspMaster(new SerialTransport(link), 0x11, 10_000_000_000L);
            master.command(0x61, Code.PING);
            assertThat(master.exchange(NspMaster.PING_TEXT, 1)).isEqualTo(NspMaster.Outcome.ACK);
            assertThat(server.query(bus::collisions)).isZero();
        }
        assertThat(levels).containsExactly(true, false);
        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(7 * 10_000_000_000L / 9600);
    }
}
