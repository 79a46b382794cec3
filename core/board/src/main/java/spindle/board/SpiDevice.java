package spindle.board;

import java.io.IOException;

/** One chip on an SPI bus, with 8-bit words. One thread uses the device at a time. */
@FunctionalInterface
public interface SpiDevice {
    /**
     * Selects the chip, sends the bytes while it receives as many, and releases the chip. The call blocks until then.
     * SPI has no acknowledgement, so a missing chip reads as all zeros or all ones, and the call does not fail.
     *
     * @return the bytes received, one for each byte sent
     * @throws IOException if the bus is missing, or the transfer does not end within the time-out of the bus; a later
     *     call tries the bus again
     */
    byte[] transfer(byte... bytes) throws IOException;
}
