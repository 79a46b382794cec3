package spindle.wheeltool.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.settings.internal.InvalidFileException;
import spindle.wheel.Wheel;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheeltool.internal.output.OutputFile;

@Command(name = "params", description = "Dumps, compares, restores or stores the wheel's parameters.")
final class ParamsVerb extends WheelVerb {
    enum Action {
        DUMP,
        DIFF,
        RESTORE,
        STORE
    }

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description = "dump (the default), diff, restore or store.")
    Action action = Action.DUMP;

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The parameter file.")
    @Nullable
    Path file;

    @Option(
            names = "--force",
            description = "Overwrites the file even if this command did not write it. A key file is never overwritten.")
    boolean force;

    @Override
    void run(Wheel wheel, NspMaster master) throws IOException, InvalidFileException {
        switch (action) {
            case DUMP -> dump(wheel);
            case DIFF, RESTORE -> compare(wheel);
            case STORE -> {
                if (file != null) {
                    throw new IllegalArgumentException("store takes no file; restore " + file + " first");
                }
                wheel.store();
                print(Map.of("stored", true), "stored; the motor is off");
            }
        }
    }

    private void dump(Wheel wheel) throws IOException {
        Map<String, Double> parameters = wheel.parameters();
        String text = ParameterFile.text(wheel.model(), parameters);
        if (file != null) {
            OutputFile.checkReplaceable(file, head -> force || ParameterFile.isDump(head), CURE_FOR_A_FILE);
            Files.writeString(file, text);
        }
        print(RegisterVerbs.shown(wheel.model().family(), parameters, true), file == null ? text.strip() : "");
    }

    private void compare(Wheel wheel) throws IOException, InvalidFileException {
        if (file == null) {
            throw new IllegalArgumentException("name a parameter file, such as `params dump FILE` writes");
        }
        Map<String, Double> wanted = ParameterFile.read(file, wheel.model());
        Map<String, Double> held = action == Action.DIFF ? wheel.differences(wanted) : wheel.restore(wanted);
        Map<String, Object> rows = new LinkedHashMap<>();
        StringJoiner text = new StringJoiner("\n").setEmptyValue("the wheel agrees with the file");
        held.forEach((name, value) -> {
            double inFile = Objects.requireNonNull(wanted.get(name));
            rows.put(name, new TreeMap<>(Map.of("wheel", value, "file", inFile)));
            text.add(name
                    + (action == Action.DIFF ? " is " : " was ")
                    + words(value)
                    + (action == Action.DIFF ? ", and in the file " : ", and is now ")
                    + words(inFile));
        });
        print(rows, text.toString());
    }
}
