package spindle.app.internal.downlink;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.StoredLog;
import spindle.app.internal.state.Journal;
import spindle.storage.internal.BoundedLog;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.StoredRecords;

/** The commands that fetch a span of a log again. */
final class LogCommands {
    private static final int BATCH = 200;

    private LogCommands() {}

    static void declare(
            Dictionary dictionary,
            List<StoredLog> logs,
            Function<StoredLog, Optional<LogPlayback>> playbacks,
            FileFolder files) {
        List<String> names = logs.stream().map(StoredLog::name).toList();
        Argument which = new Argument.Choice("LOG", names);
        Argument first = new Argument.Whole("FIRST", 0, Long.MAX_VALUE);
        Argument last = new Argument.Whole("LAST", 0, Long.MAX_VALUE);
        dictionary.longCommand(
                "log send",
                List.of(which, first, last),
                "Downlinks a range of a log's entries, by sequence number",
                (values, ending) -> playbacks
                        .apply(logs.get(names.indexOf(values.text(0))))
                        .orElseThrow(() -> new CommandRefusal("no ground link is up; `log export` writes a file"))
                        .ask(firstOf(values), values.whole(2), ending));
        dictionary.longCommand(
                "log export",
                List.of(which, first, last, new Argument.Text("FILE", false)),
                "Writes a range of a log's entries to a file, one line of JSON each",
                (values, ending) -> {
                    Journal journal = logs.get(names.indexOf(values.text(0))).journal();
                    Export export = new Export(
                            journal,
                            Math.min(values.whole(2), journal.next() - 1),
                            files,
                            FileFolder.checked(values.text(3)),
                            ending);
                    long from = firstOf(values);
                    files.begin(store -> store.draft(export.file), ending, begun -> export.from(from, 0));
                });
    }

    private static long firstOf(CommandType.Values values) throws CommandRefusal {
        if (values.whole(1) > values.whole(2)) {
            throw new CommandRefusal("FIRST must not be above LAST");
        }
        return values.whole(1);
    }

    private record Export(Journal journal, long last, FileFolder files, String file, CommandType.Ending ending) {
        void from(long next, long count) {
            journal.read(next, BATCH, read -> {
                List<BoundedLog.Entry> entries =
                        read.stream().filter(entry -> entry.sequence() <= last).toList();
                if (entries.isEmpty()) {
                    files.then(
                            store -> store.keepDraft(file),
                            ending,
                            size -> ending.end(true, count + " records are in " + file));
                } else {
                    files.then(
                            store -> store.addToDraft(file, lines(entries)),
                            ending,
                            size -> from(entries.get(entries.size() - 1).sequence() + 1, count + entries.size()));
                }
            });
        }

        private static byte[] lines(List<BoundedLog.Entry> entries) throws IOException {
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            for (BoundedLog.Entry entry : entries) {
                lines.writeBytes(StoredRecords.json(entry.content()));
                lines.write('\n');
            }
            return lines.toByteArray();
        }
    }
}
