package spindle.board.internal.pi;

import java.util.stream.IntStream;

/** The chips that drive things. */
final class FakeDrivers {
    private FakeDrivers() {}

    static final class Pwm extends FakeChip {
        /** The level of OE, which a resistor pulls up. */
        boolean disabled = true;

        @Override
        int[] defaults() {
            return IntStream.concat(
                            IntStream.of(0, 0x11, 1, 0x04, 2, 0xE2, 3, 0xE4, 4, 0xE8, 5, 0xE0, 0xFE, 0x1E),
                            IntStream.range(0, 16).flatMap(channel -> IntStream.of(9 + 4 * channel, 0x10)))
                    .toArray();
        }

        @Override
        int step(int first, int n) {
            return (registers[0] & 0x20) != 0 ? first + n : first;
        }

        @Override
        void set(int register, int value) {
            if (register >= 0xFA && register <= 0xFD) {
                IntStream.range(0, 16).forEach(channel -> registers[6 + 4 * channel + register - 0xFA] = value);
            } else if (register != 0xFE || (registers[0] & 0x10) != 0) {
                registers[register] = value;
            }
        }

        double duty(int channel) {
            int on = registers[6 + 4 * channel] | registers[7 + 4 * channel] << 8;
            int off = registers[8 + 4 * channel] | registers[9 + 4 * channel] << 8;
            if (disabled) {
                return registers[1] & 1;
            }
            double duty = (registers[0] & 0x10) != 0 || (off & 0x1000) != 0
                    ? 0
                    : (on & 0x1000) != 0 ? 1 : Math.floorMod(off - on, 4096) / 4096.0;
            return (registers[1] & 0x10) != 0 ? 1 - duty : duty;
        }

        double[] duties(int count) {
            return IntStream.range(0, count).mapToDouble(this::duty).toArray();
        }

        double hertz() {
            return 25e6 / 4096 / (registers[0xFE] + 1);
        }
    }

    static final class Expander extends FakeChip {
        int outside;
        int shorted;
        /** Each line that has ever been driven high. */
        int everHigh;

        @Override
        int[] defaults() {
            return new int[] {2, 0xFF, 3, 0xFF, 6, 0xFF, 7, 0xFF};
        }

        /* A transfer goes to and fro within one pair of registers. */
        @Override
        int step(int first, int n) {
            return first ^ (n & 1);
        }

        @Override
        int get(int register) {
            int levels = ((high() | (outside & pair(6))) & ~shorted) ^ pair(4);
            return register < 2 ? levels >> (8 * register) : registers[register];
        }

        @Override
        void set(int register, int value) {
            registers[register] = value;
            everHigh |= high();
        }

        /** Returns the lines that it drives high. */
        int high() {
            return pair(2) & ~pair(6);
        }

        /** Follows its RESET pin. */
        void run(boolean level) {
            silent = !level;
            if (!level) {
                reset();
            }
        }

        private int pair(int register) {
            return registers[register] | registers[register + 1] << 8;
        }
    }
}
