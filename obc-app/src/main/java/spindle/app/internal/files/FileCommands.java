package spindle.app.internal.files;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import spindle.app.internal.port.FileFolder;
import spindle.link.internal.FileReceipt;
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

    static void declare(Dictionary dictionary, FileTask files, FileSender sender, FileReceiver receiver) {
        FileCommands commands = new FileCommands(dictionary, files);
        List<Argument> upload =
                List.of(NAME, new Argument.Whole("SIZE", 0, 1L << 40), new Argument.Text("SHA256", false));
        commands.add(
                "begin",
                upload,
                "Begins or resumes an upload, and returns the offset to continue from",
                (name, values) -> {
                    String sum = sha256(values);
                    return store -> "at " + store.begin(name, values.whole(1), sum);
                });
        dictionary.longCommand(
                "file receive", upload, "Like `file begin`, for an upload in binary chunks", (values, ending) -> {
                    String name = FileFolder.checked(values.text(0));
                    String sum = sha256(values);
                    long size = inBinaryRange(values.whole(1));
                    files.begin(store -> store.begin(name, size, sum), ending, stored -> {
                        receiver.open(name, size, sum, stored);
                        ending.end(true, "at " + stored);
                    });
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
                "Verifies an upload and stores it, replacing any file of the same name",
                (name, values) -> store -> store.finish(name));
        commands.add(
                "info",
                List.of(NAME),
                "Returns a file's size and SHA-256",
                (name, values) -> store -> store.info(name));
        commands.add(
                "delete",
                List.of(NAME),
                "Deletes a file, and any unfinished upload of the same name",
                (name, values) -> store -> store.delete(name));
        dictionary.longCommand(
                "file list",
                List.of(),
                "Lists each file's name and size",
                (values, ending) -> files.begin(FileStore::list, ending, words -> ending.end(true, words)));
        dictionary.longCommand(
                "file send",
                List.of(NAME, OFFSET, new Argument.Whole("LENGTH", 0, 1L << 40)),
                "Downlinks a range of a file's bytes",
                (values, ending) -> sender.begin(
                        FileFolder.checked(values.text(0)),
                        List.of(new FileReceipt.Span(values.whole(1), values.whole(1) + values.whole(2))),
                        FileSender.AS_JSON,
                        ending));
        dictionary.longCommand(
                "file fetch",
                List.of(NAME, new Argument.Whole("PIECE_BYTES", 32, 8192), new Argument.Text("SPANS", false)),
                "Downlinks ranges of a file in binary pieces. Write the ranges as 0-4096,8192-9000",
                (values, ending) -> sender.begin(
                        FileFolder.checked(values.text(0)), spans(values.text(2)), (int) values.whole(1), ending));
        dictionary.quiet("file put");
    }

    private static String sha256(CommandType.Values values) throws CommandRefusal {
        if (!values.text(2).matches("\\p{XDigit}{64}")) {
            throw new CommandRefusal("SHA256 must be 64 hex digits");
        }
        return values.text(2).toLowerCase(Locale.ROOT);
    }

    private static List<FileReceipt.Span> spans(String text) throws CommandRefusal {
        List<FileReceipt.Span> spans = new ArrayList<>();
        for (String span : text.split(",", -1)) {
            if (!span.matches("\\d{1,12}-\\d{1,12}")) {
                throw new CommandRefusal("each span is two offsets, as in 0-4096, with commas between the spans");
            }
            long from = Long.parseLong(span.substring(0, span.indexOf('-')));
            spans.add(new FileReceipt.Span(from, inBinaryRange(Long.parseLong(span.substring(span.indexOf('-') + 1)))));
        }
        return spans;
    }

    private static long inBinaryRange(long offset) throws CommandRefusal {
        if (offset >= FileReceipt.UNKNOWN) {
            throw new CommandRefusal("binary transfers take files of under 4 GiB");
        }
        return offset;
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
