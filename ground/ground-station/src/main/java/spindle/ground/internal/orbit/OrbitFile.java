package spindle.ground.internal.orbit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.adcs.internal.orbit.OrbitText;
import spindle.adcs.internal.orbit.TleText;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.TextFile;

/** A file of elements, in any published form. It is read again whenever it changes, so that a script can renew it. */
public final class OrbitFile {
    private final Path file;
    private final String object;
    private TleText elements;
    private long modifiedMillis;
    private @Nullable String problem;

    /** The object is a name or a catalogue number, and may be empty if the file has only one. */
    public OrbitFile(Path file, String object) throws IOException {
        this.file = file;
        this.object = object;
        modifiedMillis = file.toFile().lastModified();
        elements = read(file, object);
    }

    /** Returns the file's elements, or its last good ones if it cannot be read now. */
    synchronized TleText elements() {
        long modified = file.toFile().lastModified();
        if (modified != modifiedMillis) {
            modifiedMillis = modified;
            try {
                elements = read(file, object);
                problem = null;
            } catch (IOException e) {
                problem = e.getMessage() + "; the earlier elements are still used";
            }
        }
        return elements;
    }

    synchronized Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private static TleText read(Path file, String object) throws IOException {
        try {
            return OrbitText.parse(TextFile.read(file), object);
        } catch (InvalidFileException e) {
            throw new IOException(e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    file + ": " + String.valueOf(e.getMessage()).replace("orbit.object", "--orbit-object"), e);
        }
    }
}
