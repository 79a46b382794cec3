package spindle.board.internal.pi;

import com.pi4j.exception.Pi4JException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;

/** A chip's registers as its data sheet describes them, with the faults that any chip can have. */
abstract class FakeChip {
    final int[] registers = new int[256];
    volatile boolean silent;
    volatile boolean cutsShort;
    volatile CountDownLatch hang = new CountDownLatch(0);
    /** Is run before each transfer, to strike in the middle of a driver's work. */
    Runnable before = () -> {};

    int transfers;
    int writes;

    FakeChip() {
        reset();
    }

    static Pi4JException nack() {
        return new Pi4JException("Failed to execute action", new IOException("Remote I/O error"));
    }

    /** Gives the registers their power-on values. */
    final void reset() {
        Arrays.fill(registers, 0);
        int[] pairs = defaults();
        for (int i = 0; i < pairs.length; i += 2) {
            registers[pairs[i]] = pairs[i + 1];
        }
    }

    /** Returns a register and its value, for each that is not zero after a reset. */
    abstract int[] defaults();

    int get(int register) {
        return registers[register];
    }

    void set(int register, int value) {
        registers[register] = value;
    }

    /** Returns the register of a transfer's nth byte, on a chip whose registers are bytes; -1 if they are words. */
    int step(int first, int n) {
        return -1;
    }

    final int transfer(boolean write, int first, byte[] bytes) throws InterruptedException {
        hang.await();
        transfers++;
        before.run();
        if (silent) {
            throw nack();
        } else if (cutsShort) {
            return bytes.length - 1;
        }
        writes += write ? 1 : 0;
        if (step(first, 0) >= 0) {
            for (int n = 0; n < bytes.length; n++) {
                if (write) {
                    set(step(first, n), bytes[n] & 0xFF);
                } else {
                    bytes[n] = (byte) get(step(first, n));
                }
            }
        } else if (write) {
            set(first, ByteBuffer.wrap(bytes).getShort() & 0xFFFF);
        } else {
            System.arraycopy(ByteBuffer.allocate(2).putShort((short) get(first)).array(), 0, bytes, 0, bytes.length);
        }
        return bytes.length;
    }

    static int counts(double value, double unit) {
        return (int) Math.max(-32768, Math.min(32767, Math.round(value / unit))) & 0xFFFF;
    }
}
