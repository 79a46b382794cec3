package spindle.wheeltool.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import spindle.wheel.Wheel;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheeltool.internal.output.OutputFile;
import spindle.wheeltool.internal.report.Page;

/** A test that spins the wheel. */
abstract class SpinVerb extends WheelVerb {
    private static final Pattern OWN_REPORT = Pattern.compile(Pattern.quote(OutputFile.REPORT_HEAD) + "RW\\S+ at 0x");

    @Option(names = "--speed", paramLabel = "RAD_S", description = "The speed of the test; 100 by default.")
    double speed = 100;

    @Option(
            names = "--ramp",
            paramLabel = "FRACTION",
            description = "The fraction of the rated torque that changes the speed; 0.2 by default.")
    double ramp = 0.2;

    @Option(names = "--out", paramLabel = "DIR", description = "Writes report.html, with plots, into a folder.")
    @Nullable
    Path folder;

    /** Refuses wrong options, before the wheel is touched. */
    void check() {}

    /** Runs the test, prints its result, and adds it to the page. Returns why the wheel failed, if it did. */
    abstract Optional<String> test(Spin spin, Page page) throws IOException;

    @Override
    final void run(Wheel wheel, NspMaster master) throws IOException {
        requireWithin("--ramp", ramp, 0.01, 1);
        requireWithin("the size of --speed", Math.abs(speed), 10, 10_000);
        check();
        if (folder != null) {
            OutputFile.checkReplaceable(
                    folder.resolve("report.html"),
                    head -> OWN_REPORT.matcher(head).lookingAt(),
                    "move it, or give another --out");
            Files.createDirectories(folder);
        }
        Page page = new Page(wheel.model() + " at " + Straps.hex(address)).paragraph(wheel.ping());
        Optional<String> failure;
        try (Spin spin = new Spin(wheel, master, ramp, err())) {
            failure = test(spin, page);
            page.plot("Speed, rad/s", "s", List.of(spin.measured));
        }
        if (folder != null) {
            page.write(folder.resolve("report.html"));
        }
        if (failure.isPresent()) {
            throw new IOException(failure.get());
        }
    }
}
