package spindle.settings.internal;

import java.nio.file.Path;

/**
 * Where something was written.
 *
 * @param source a file's name, or a command-line option
 * @param line 0 if there is none
 * @param folder what relative paths written there start from
 */
record Origin(String source, int line, Path folder) {
    Origin at(int otherLine) {
        return new Origin(source, otherLine, folder);
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ":" + line;
    }
}
