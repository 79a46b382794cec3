package spindle.wheeltool.internal.speed;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Slip;

/** The wheel cycle's baseline: ready-made frames, a blocking write and read for each, and no checks at all. */
public final class BareLoop {
    private BareLoop() {}

    /** Returns the cycles a second of a zero speed command and a speed reading for each wheel. */
    public static double hertz(String path, int baud, List<Integer> addresses, double seconds) throws IOException {
        List<byte[]> frames = new ArrayList<>();
        for (int address : addresses) {
            frames.add(frame(message(address, Code.WRITE_FILE).u8(0x00).u8(0x03).f32(0)));
            frames.add(frame(message(address, Code.READ_FILE).u8(0x15)));
        }
        SerialPort port = SerialPort.getCommPort(path);
        port.disableRs485ModeControl();
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 1000, 0);
        if (!port.openPort(0)) {
            throw new IOException(path + " did not open for the baseline");
        }
        try {
            byte[] reply = new byte[256];
            long began = System.nanoTime();
            long cycles = 0;
            while ((double) (System.nanoTime() - began) < seconds * 1e9) {
                for (byte[] frame : frames) {
                    port.writeBytes(frame, frame.length);
                    awaitFrame(port, reply);
                }
                cycles++;
            }
            return cycles * 1e9 / (double) (System.nanoTime() - began);
        } finally {
            port.closePort();
        }
    }

    private static void awaitFrame(SerialPort port, byte[] buffer) throws IOException {
        int ends = 0;
        while (ends < 2) {
            int count = port.readBytes(buffer, buffer.length);
            if (count <= 0) {
                throw new IOException("the baseline got no reply; it needs a clean serial line with no echo");
            }
            for (int i = 0; i < count; i++) {
                ends += buffer[i] == (byte) Slip.FEND ? 1 : 0;
            }
        }
    }

    private static NspMessage message(int address, Code code) {
        return new NspMessage().begin(address, NspMaster.HOST_ADDRESS, NspMessage.POLL | code.number());
    }

    private static byte[] frame(NspMessage message) {
        byte[] frame = new byte[Slip.LONGEST_FRAME];
        return Arrays.copyOf(frame, Slip.encode(message, frame));
    }
}
