package spindle.flatsat.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import spindle.app.internal.config.Configuration;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;

/** Makes the configurations of a bench's computers from one. */
public final class Nodes {
    private Nodes() {}

    /** Sets the keys under {@code coordination} that the first of several computers needs. No socket is opened. */
    public static void coordinate(Document settings, int computers) {
        if (computers == 1) {
            return;
        }
        Section root = settings.copy().root();
        settings.set("coordination.node=1");
        if (!root.table("command").has("key_file")) {
            // Coordination asks for a key, and the bench has its own.
            settings.set("command.key_file=unused");
        }
        if (root.table("can").present() && !root.table("coordination").has("listen")) {
            settings.set("coordination.computers=" + computers);
        } else {
            settings.set("coordination.listen=127.0.0.1:7001");
            settings.set("coordination.peers=['127.0.0.1:7002'" + (computers == 2 ? "]" : ", '127.0.0.1:7003']"));
        }
    }

    public static List<Configuration> of(Configuration first, int computers) throws InvalidFileException {
        List<Configuration> all = new ArrayList<>(List.of(first));
        for (int node = 2; node <= computers; node++) {
            all.add(first.with(Map.of("coordination.node", String.valueOf(node))));
        }
        return all;
    }
}
