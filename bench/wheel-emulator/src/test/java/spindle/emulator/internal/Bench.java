package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.le;
import static spindle.emulator.internal.Frames.real;
import static spindle.emulator.internal.Frames.view;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** One wheel on one bus, and a plain host that talks to it. */
final class Bench {
    static final int PING = 0x00;
    static final int INIT = 0x01;
    static final int PEEK = 0x02;
    static final int POKE = 0x03;
    static final int DIAGNOSTIC = 0x04;
    static final int CRC = 0x06;
    static final int READ_FILE = 0x07;
    static final int WRITE_FILE = 0x08;
    static final int READ_EDAC = 0x09;
    static final int WRITE_EDAC = 0x0A;
    static final int GATHER_EDAC = 0x0B;
    static final int SPEED_FILE = 0x15;

    static final int SPEED_MODE = 0x03;
    static final long MS = 1_000_000;

    final EmulatedWheel wheel;
    final EmulatedBus bus = new EmulatedBus("a", 115_200);
    final VirtualLink link = bus.link();
    int address;

    Bench(EmulatedWheel wheel, int address) {
        this.wheel = wheel;
        this.address = address;
        bus.attach(wheel, address);
    }

    static Bench of(EmulatedModel model, int address) {
        return new Bench(new EmulatedWheel(model, address, 1), address);
    }

    static Bench of(EmulatedModel model) {
        return of(model, model == EmulatedModel.RW3_006 ? 0x33 : 0x61);
    }

    static Bench rw4() {
        return of(EmulatedModel.RW4_02);
    }

    static Bench rw3() {
        return of(EmulatedModel.RW3_006);
    }

    static Bench rw4With3a() {
        return new Bench(EmulatedWheel.with3aElectronics(EmulatedModel.RW4_02, 0x61, 1), 0x61);
    }

    /** Starts the application and lets it settle. */
    Bench start() {
        ask(INIT, le(address < 0x40 ? 0x2000 : 0x2005_0000, 4));
        return run(0.07);
    }

    Bench restart() {
        ask(INIT);
        return start();
    }

    Bench run(double seconds) {
        link.catchUp(link.nanos() + Math.round(seconds * 1e9));
        wheel.advanceTo(link.nanos());
        return this;
    }

    void write(byte[] bytes) {
        try {
            link.write(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the next burst of bytes; none if the line stays quiet for that long. */
    byte[] read(long waitNanos) {
        return read(link, waitNanos);
    }

    static byte[] read(VirtualLink link, long waitNanos) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[4096];
        try {
            int count;
            do {
                count = link.read(buffer, 0, buffer.length, link.nanos() + waitNanos);
                all.write(buffer, 0, count);
            } while (count == buffer.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toByteArray();
    }

    byte[] exchange(byte[] bytes) {
        write(bytes);
        byte[] heard = read(10_000 * MS);
        wheel.advanceTo(link.nanos());
        return heard;
    }

    byte[] command(int code, byte[]... data) {
        return frame(address, HOST, 0x80 | code, data);
    }

    List<byte[]> replies(int code, byte[]... data) {
        return Frames.messages(exchange(command(code, data)));
    }

    boolean answers() {
        write(command(PING));
        return !Frames.messages(read(30 * MS)).isEmpty();
    }

    /** Returns the data of the one reply, which must be an ACK. */
    byte[] ask(int code, byte[]... data) {
        List<byte[]> replies = replies(code, data);
        assertThat(replies).hasSize(1);
        assertThat(replies.get(0)).startsWith(HOST, address, 0xA0 | code);
        return Arrays.copyOfRange(replies.get(0), 3, replies.get(0).length);
    }

    void assertNack(int code, byte[]... data) {
        assertThat(exchange(command(code, data))).isEqualTo(frame(HOST, address, 0x80 | code, data));
    }

    void assertInBootloader() {
        assertNack(READ_FILE, le(SPEED_FILE, 1));
    }

    double get(int file) {
        byte[] data = ask(READ_FILE, le(file, 1));
        return view(data).getFloat(data.length - 4);
    }

    Bench set(int file, double value) {
        ask(WRITE_FILE, le(file, 1), real(value));
        return this;
    }

    Bench mode(int mode, double value) {
        ask(WRITE_FILE, le(0, 1), le(mode, 1), real(value));
        return this;
    }

    int edac(int at) {
        return ask(READ_EDAC, le(at, 2), le(1, 1))[2] & 0xFF;
    }

    Bench setEdac(int at, int value) {
        ask(WRITE_EDAC, le(at, 2), le(value, 1));
        return this;
    }

    int diagnostic(int channel) {
        return view(ask(DIAGNOSTIC, le(channel, 1))).getInt(1);
    }

    byte[] peek(long at, int count) {
        return Arrays.copyOfRange(ask(PEEK, le(at, 4), le(count, 2)), 4, 4 + count);
    }

    void poke(long at, byte[]... bytes) {
        assertThat(ask(POKE, le(at, 4), join(bytes))).isEqualTo(join(le(at, 4), join(bytes)));
    }

    double speed() {
        return wheel.speedRadPerSec();
    }
}
