package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.process.Obc;

class WheelToolIT {
    @Test
    void aSignalBringsASpinningWheelDown(@TempDir Path folder) throws Exception {
        Rig rig = new Rig("RW4-0.2");
        Path port = folder.resolve("port");
        try (PtyServer server = PtyServer.start(List.of(rig.emulated), List.of(new PtyServer.Endpoint(rig.bus, port)));
                Obc obc = new Obc(
                        folder,
                        "wheel",
                        "rundown",
                        "--port",
                        port.toString(),
                        "--model",
                        "RW4-0.2",
                        "--address",
                        "0x61")) {
            obc.await("coasting");
            assertThat(server.query(rig.emulated::speedRadPerSec)).isGreaterThan(80);
            obc.terminate();
            assertThat(obc.err()).contains("the wheel is at rest").doesNotContain("Exception");
            assertThat(server.query(rig.emulated::speedRadPerSec)).isCloseTo(0, within(5.0));
        }
    }
}
