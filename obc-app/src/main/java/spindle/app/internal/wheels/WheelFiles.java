package spindle.app.internal.wheels;

import spindle.app.internal.port.FileFolder;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.MemoryOperations;

/** The commands between a wheel's memory and the files folder. */
final class WheelFiles {
    private static final int MOST_BYTES = 256 * 1024;

    private WheelFiles() {}

    public static void declare(WheelCommands commands, Dictionary dictionary, FileFolder files) {
        Argument file = new Argument.Text("FILE", false);
        commands.command(
                "dump",
                "Writes a range of the wheel's memory to a file",
                (wheel, values, ending) -> {
                    String name = FileFolder.checked(values.text(3));
                    byte[] bytes = new byte[(int) values.whole(2)];
                    CommandType.Ending keep = (done, words) -> {
                        if (done) {
                            files.then(
                                    store -> store.write(name, bytes),
                                    ending,
                                    size -> ending.end(true, size + " bytes are in " + name));
                        } else {
                            ending.end(false, words);
                        }
                    };
                    try {
                        commands.send(
                                wheel,
                                MemoryOperations.dump(wheel.settings().model(), values.whole(1), bytes, () -> ""),
                                keep);
                    } catch (IllegalArgumentException e) {
                        throw new CommandRefusal(String.valueOf(e.getMessage()));
                    }
                },
                new Argument.Whole("ADDRESS", 0, 0xFFFF_FFFFL),
                new Argument.Whole("LENGTH", 1, MOST_BYTES),
                file);
        commands.command(
                "upload",
                "Replaces the wheel's application with a binary image from a file, after `wheel lend`",
                (wheel, values, ending) -> {
                    WheelOperations.requireLent(wheel);
                    String name = FileFolder.checked(values.text(1));
                    files.begin(store -> store.read(name, MOST_BYTES), ending, image -> {
                        try {
                            commands.send(
                                    WheelOperations.requireLent(wheel),
                                    MemoryOperations.upload(wheel.settings().model(), image),
                                    (done, words) -> {
                                        wheel.imageIncomplete(!done);
                                        ending.end(done, words);
                                    });
                            wheel.imageIncomplete(true);
                        } catch (CommandRefusal | IllegalArgumentException e) {
                            ending.end(false, String.valueOf(e.getMessage()));
                        }
                    });
                },
                file);
        dictionary.hazardous("wheel upload");
    }
}
