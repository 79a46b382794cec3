package spindle.app.internal.sequence;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.CommandType;

/** The two records of the running sequences: their texts, which seldom change, and their positions. */
final class RunRecords {
    /**
     * A run that the start has found.
     *
     * @param id is empty for a run that 0.1.0 stored, whose position is beside its text
     * @param position holds it under the prefix
     */
    record Stored(String id, String name, String text, Fields position, String prefix) {}

    private final Saved positions;
    private final Saved texts;

    /** The list is read at each save. */
    RunRecords(Store store, List<Run> runs) {
        // Records are written in the order of their opening, and a position must leave its text only once it is here.
        positions = store.open("sequence-positions", 1);
        positions.overwriteInPlace();
        positions.from(
                () -> {
                    Fields fields = new Fields();
                    runs.forEach(run -> run.savePosition(fields));
                    return fields;
                },
                Duration.ofMinutes(1));
        texts = store.open("sequences", 1);
        texts.from(() -> {
            Fields fields = new Fields();
            for (int i = 0; i < runs.size(); i++) {
                runs.get(i).saveText(fields, i + ".");
            }
            return fields;
        });
    }

    /** Returns the runs that were under way when the program last ended. */
    List<Stored> found(int most) {
        Fields all = texts.fields();
        Fields places = positions.fields();
        List<Stored> found = new ArrayList<>();
        for (int i = 0; i < most; i++) {
            String id = all.text(i + ".id", "");
            String name = all.text(i + ".name", "");
            String text = all.text(i + ".text", "");
            if (all.flag(i + ".live", false)) {
                found.add(new Stored("", name, text, all, i + "."));
            } else if (!places.under(id + ".").isEmpty()) {
                found.add(new Stored(id, name, text, places, id + "."));
            }
        }
        return found;
    }

    void saveTexts(Consumer<Optional<String>> then) {
        texts.changed(then);
    }

    void savePositions(Consumer<Optional<String>> then) {
        positions.changed(then);
    }

    /** Ends a command once the positions, which decide what a restart resumes, are saved. */
    void savePositions(CommandType.Ending ending, String words) {
        positions.changed(ending, words);
    }

    void changed() {
        positions.changed();
        texts.changed();
    }
}
