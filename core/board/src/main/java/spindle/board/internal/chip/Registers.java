package spindle.board.internal.chip;

import java.io.IOException;

/** The registers of one chip. Each call is one transaction on its bus. */
public interface Registers {
    byte[] read(int register, int length) throws IOException;

    void write(int register, byte[] bytes) throws IOException;
}
