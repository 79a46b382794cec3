package spindle.flatsat.compatibility;

import spindle.app.Durable;
import spindle.app.Extension;
import spindle.app.Obc;

/** Gives the command {@code note}, which answers with the durable record that {@code record-state} has stored. */
public final class NoteExtension implements Extension {
    /** The shape of the stored record. */
    public record Note(long count, double gain, boolean armed, String text) {}

    @Override
    public void install(Obc obc) {
        Durable<Note> note = obc.durable("note", new Note(0, 0, false, ""));
        obc.command("note", "Shows the durable record")
                .runs(arguments -> note.get().toString());
    }
}
