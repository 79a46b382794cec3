package spindle.storage.internal;

import java.nio.file.Path;

/** Another program holds the state folder. It is no IOException, because a program flies on after those. */
public final class FolderInUseException extends Exception {
    private static final long serialVersionUID = 1;

    FolderInUseException(Path folder) {
        super("state folder " + folder + " is in use by another obc; stop that one, or give this one its own --state");
    }
}
