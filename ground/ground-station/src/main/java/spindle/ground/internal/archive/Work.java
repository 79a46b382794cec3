package spindle.ground.internal.archive;

import java.io.IOException;

/** Changes to the archive that are made together or not at all. */
public interface Work {
    void run() throws IOException;
}
