package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import spindle.app.internal.cli.FlightMain;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.wheel.Wheel;
import spindle.wheel.WheelBus;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.nsp.SerialTransport;

/** One emulated wheel in virtual time, reached through the library or the command line. */
final class Rig {
    record Result(int status, String out, String err) {}

    final EmulatedWheel emulated;
    final EmulatedBus bus = new EmulatedBus("bench", 115_200);
    final Wheel wheel;
    private final String model;
    int address;

    Rig(String model) {
        this(model, false);
    }

    Rig(String model, boolean newer) {
        this.model = model;
        address = model.startsWith("RW3") ? 0x33 : 0x61;
        emulated = newer
                ? EmulatedWheel.with3aElectronics(EmulatedModel.named(model), address, 1)
                : new EmulatedWheel(EmulatedModel.named(model), address, 1);
        bus.attach(emulated, address);
        wheel = new WheelBus(bus.link()).wheel(WheelModel.named(model), address);
    }

    Result run(String words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        WheelCommand command =
                new WheelCommand(options -> new PortOptions.Port(new SerialTransport(bus.link()), bus.link()));
        int status = FlightMain.commandLine(List.of(command))
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(
                        ("wheel " + words + " --port bench --model " + model + " --address " + address).split(" ", -1));
        return new Result(status, out.toString(), err.toString());
    }

    String ok(String words) {
        Result result = run(words);
        assertThat(result.status()).as("%s: %s", words, result).isZero();
        return result.out();
    }

    JsonNode json(String words) throws IOException {
        return new ObjectMapper().readTree(ok(words + " --json"));
    }

    void fails(int status, String words, String message) {
        Result result = run(words);
        assertThat(result.err()).contains(message).doesNotContain("Exception");
        assertThat(result.status()).isEqualTo(status);
    }
}
