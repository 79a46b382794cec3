package spindle.board.internal.pi;

import com.pi4j.boardinfo.datareader.CpuInfoReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Pi4J drives GPIO only on the boards in its list, which lacks the CM4S, the CM5 Lite and whatever is newer. It finds
 * the lines by their chip's label and not by the board, so any other Pi can pass for one in the list.
 */
public final class PiModel {
    private static final String COMPUTE_MODULE_5 = "Revision : c04180\n";

    private PiModel() {}

    /** Takes the device tree's file with the board's name. */
    public static void makeKnown(Path model) {
        try {
            if (!BoardInfoHelper.runningOnRaspberryPi()
                    && Files.exists(model)
                    && Files.readString(model).startsWith("Raspberry Pi")) {
                Path revision = Files.writeString(Files.createTempFile("revision", null), COMPUTE_MODULE_5);
                CpuInfoReader.setCpuInfoFilePath(revision.toString());
                BoardInfoHelper.reinitialize();
                Files.delete(revision);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
