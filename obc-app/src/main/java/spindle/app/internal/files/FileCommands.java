package spindle.app.internal.files;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import spindle.app.internal.port.FileFolder;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** The commands under {@code file}. */
final class FileCommands {
    private static final Argument NAME = new Argument.Text("NAME", false);
    private static final Argument OFFSET = new Argument.Whole("OFFSET", 0, 1L << 40);

    private interface Order {
        FileTask.Work<String> of(String name, CommandType.Values values) throws CommandRefusal;
    }

    private final Dictionary dictionary;
    private final FileTask files;

    private FileCommands(Dictionary dictionary, FileTask files) {
        this.dictionary = dictionary;
        this.files = files;
    }

    static void declare(Dictionary dictionary, FileTask files, FileSender sender) {
        FileCommands commands = new FileCommands(dictionary, files);
        commands.add(
                "begin",
                List.of(NAME, new Argument.Whole("SIZE", 0, 1L << 40), new Argument.Text("SHA256", false)),
                "Begins or resumes an upload, and gives the offset to go on from",
                (name, values) -> {
                    if (!values.text(2).matches("\\p{XDigit}{64}")) {
                        throw new CommandRefusal("SHA256 must be 64 hex digits");
                    }
                    return store -> "at "
                            + store.begin(name, values.whole(1), values.text(2).toLowerCase(Locale.ROOT));
                });
        commands.add(
                "put",
                List.of(NAME, OFFSET, new Argument.Text("BASE64", false)),
                "Adds a piece to an upload",
                (name, values) -> {
                    try {
                        byte[] data = Base64.getDecoder().decode(values.text(2));
                        return store -> "at " + store.put(name, values.whole(1), data);
                    } catch (IllegalArgumentException e) {
                        throw new CommandRefusal("the piece is not in Base64");
                    }
                });
        commands.add(
                "finish",
                List.of(NAME),
                "Checks an upload, and puts it in the place of any file of its name",
                (name, values) -> store -> store.finish(name));
        commands.add(
                "info", List.of(NAME), "Gives a file's size and SHA-256", (name, values) -> store -> store.info(name));
        commands.add(
                "delete",
                List.of(NAME),
                "Deletes a file, and an unfinished one of its name",
                (name, values) -> store -> store.delete(name));
        dictionary.longCommand(
                "file list",
                List.of(),
                "Gives each file's name and size",
                (values, ending) -> files.begin(FileStore::list, ending, words -> ending.end(true, words)));
        dictionary.longCommand(
                "file send",
                List.of(NAME, OFFSET, new Argument.Whole("LENGTH", 0, 1L << 40)),
                "Sends a span of a file down",
                (values, ending) ->
                        sender.begin(FileFolder.checked(values.text(0)), values.whole(1), values.whole(2), ending));
        dictionary.quiet("file put");
    }

    private void add(String verb, List<Argument> arguments, String description, Order order) {
        dictionary.longCommand(
                "file " + verb,
                arguments,
                description,
                (values, ending) -> files.begin(
                        order.of(FileFolder.checked(values.text(0)), values),
                        ending,
                        words -> ending.end(true, words)));
    }
}
