package spindle.wheeltool.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import spindle.link.internal.KeyFiles;

/** A tool may replace its own earlier output, which it knows by its content, and an empty file. */
public final class OutputFile {
    /** How each HTML report of the bench begins, up to its title. */
    public static final String REPORT_HEAD =
            "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width'>\n<title>";

    private static final int READ_BYTES = 1 << 16;

    private OutputFile() {}

    /**
     * Throws an IllegalArgumentException if writing the file would destroy a key or another program's data.
     *
     * @param own judges the first 64 KiB of the file, read as ISO 8859-1
     * @param cure what the user can do about another program's file
     */
    public static void checkReplaceable(Path file, Predicate<String> own, String cure) throws IOException {
        KeyFiles.refuseToReplace(file);
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(READ_BYTES), ISO_8859_1);
            if (!head.isEmpty() && !own.test(head)) {
                throw new IllegalArgumentException(
                        file + " exists, and is not an earlier output of this command; " + cure);
            }
        }
    }
}
