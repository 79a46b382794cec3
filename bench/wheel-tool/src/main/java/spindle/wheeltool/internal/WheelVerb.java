package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spindle.board.CanLink;
import spindle.settings.internal.InvalidFileException;
import spindle.wheel.Wheel;
import spindle.wheel.WheelException;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.ops.FrameLengthProbe;
import spindle.wheel.internal.ops.NspWheel;
import spindle.wheel.internal.ops.Scan;

/** A verb for one wheel, whose failures say what to try next. */
abstract class WheelVerb extends Verb {
    @Mixin
    PortOptions port = new PortOptions();

    @Option(names = "--model", required = true, paramLabel = "M", description = "RW4-0.2, RW4-0.4 or RW3-0.06.")
    String model = "";

    @Option(names = "--address", required = true, paramLabel = "A", description = "The wheel's NSP address.")
    int address;

    @Option(
            names = {"--confirm", "--yes"},
            description = "Allows an operation that can damage the wheel.")
    boolean confirmed;

    abstract void run(Wheel wheel, NspMaster master) throws IOException, InvalidFileException;

    @Override
    final void run() throws IOException, InvalidFileException {
        WheelModel named = WheelModel.named(model);
        try (PortOptions.Port opened = open(port)) {
            NspMaster master = port.master(opened, err());
            Wheel wheel = new NspWheel(master, named, address);
            try {
                run(confirmed ? wheel.confirmed() : wheel, master);
            } catch (WheelException e) {
                throw switch (e.kind()) {
                    case BOOTLOADER -> new IOException(e.getMessage() + "; run `obc wheel start` first", e);
                    case SILENT -> new IOException(e.getMessage() + "; " + whySilent(master, named.family()), e);
                    default -> e;
                };
            }
        }
    }

    private String whySilent(NspMaster master, WheelFamily family) throws IOException {
        FrameLengthProbe probe = new FrameLengthProbe(master.transport(), port.host, address, port.marginNanos());
        if (CanLink.isCanPort(port.path) || !probe.answersShortFrames()) {
            return whoAnswers(master, family);
        }
        return probe.findCut()
                .map(cut -> cut.symptom() + "; " + FrameLengthProbe.CURE)
                .orElse(
                        "it answers a short command now, so it has power and is wired the right way; try again, and check"
                                + " the termination, the bias and --margin-ms");
    }

    private String whoAnswers(NspMaster master, WheelFamily family) throws IOException {
        List<Integer> neighbours = Straps.neighbours(family, address);
        List<String> findings = new ArrayList<>();
        for (int other : Scan.of(master, neighbours).keySet()) {
            String pin = family == WheelFamily.RW3
                    ? "the address pin may be open"
                    : "address pin " + Integer.numberOfTrailingZeros(other ^ address) + " may be "
                            + (other > address ? "open" : "shorted");
            findings.add("a wheel answers at " + Straps.hex(other) + ", so " + pin);
        }
        // In both families, the same straps on the other port differ in these two bits.
        int otherPort = address ^ 0x30;
        if (Straps.strapped(family, address)
                && !Scan.of(master, List.of(otherPort)).isEmpty()) {
            findings.add("a wheel answers at " + Straps.hex(otherPort) + ", so the cable may be on its other port");
        }
        if (!findings.isEmpty()) {
            return String.join("; ", findings);
        }
        if (master.transport().damaged() > 0) {
            return "damaged frames arrive, so check the baud rate, and that no other device has this address";
        }
        return "check its power, the A and B wires and the baud rate, or try `obc wheel scan`"
                + (family == WheelFamily.RW3 ? "; a running RW3 answers only on the port that started it" : "");
    }
}
