package spindle.app.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import spindle.storage.internal.FolderDisk;

/** An empty file that says which program has kept its state in a folder. The demo resets only a folder of its own. */
public enum FolderMark {
    DEMO("made-by-demo"),
    FLIGHT("made-by-flight");

    private final String file;

    FolderMark(String file) {
        this.file = file;
    }

    public boolean isIn(Path folder) {
        return Files.exists(folder.resolve(file));
    }

    public void putIn(Path folder) throws IOException {
        if (!isIn(folder)) {
            new FolderDisk(folder).append(file, new byte[0]);
        }
    }
}
