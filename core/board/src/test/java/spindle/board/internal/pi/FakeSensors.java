package spindle.board.internal.pi;

/** The sensors. Each measures only when its control bits say so, and scales as they say. */
final class FakeSensors {
    private FakeSensors() {}

    static final class Gyro extends FakeChip {
        double[] degPerSec = {0, 0, 0};
        boolean stalled;

        @Override
        int[] defaults() {
            return new int[] {0x0F, 0x68, 0x1E, 0x38, 0x1F, 0x38, 0x22, 0x04};
        }

        @Override
        int step(int first, int n) {
            return (registers[0x22] & 0x04) != 0 ? first + n : first;
        }

        @Override
        int get(int register) {
            boolean on = registers[0x10] >> 5 != 0;
            if (register == 0x17) {
                return on && !stalled ? 0x02 : 0;
            } else if (register < 0x18 || register > 0x1D || !on) {
                return registers[register];
            }
            int axis = (register - 0x18) / 2;
            double sign = (registers[0x13] & (0x20 >> axis)) != 0 ? -1 : 1;
            double unit = new double[] {8.75e-3, 17.5e-3, Double.NaN, 70e-3}[registers[0x10] >> 3 & 3];
            return counts(sign * degPerSec[axis], unit) >> (8 * (register % 2));
        }
    }

    static final class Magnetometer extends FakeChip {
        double[] gauss = {0, 0, 0};

        @Override
        int[] defaults() {
            return new int[] {0x0F, 0x3D, 0x20, 0x10, 0x22, 0x03};
        }

        @Override
        int step(int first, int n) {
            return (first & 0x80) != 0 ? (first & 0x7F) + n : first;
        }

        @Override
        int get(int register) {
            boolean on = (registers[0x22] & 3) == 0;
            if (register == 0x27) {
                return on ? 0x0F : 0;
            } else if (register < 0x28 || register > 0x2D || !on) {
                return registers[register];
            }
            double unit = new double[] {0.14e-3, 0.29e-3, 0.43e-3, 0.58e-3}[registers[0x21] >> 5 & 3];
            int axis = (register - 0x28) / 2;
            return (counts(gauss[axis], unit) - registers[0x05 + 2 * axis]) >> (8 * (register % 2));
        }
    }

    static final class Ina219 extends FakeChip {
        double busV;
        double shuntV;

        @Override
        int[] defaults() {
            return new int[] {0, 0x399F};
        }

        @Override
        int get(int register) {
            double shuntFull = 0.04 * (1 << (registers[0] >> 11 & 3));
            double busFull = (registers[0] & 0x2000) != 0 ? 32 : 16;
            return switch ((registers[0] & 7) == 7 ? register : -1) {
                case 1 -> counts(Math.max(-shuntFull, Math.min(shuntFull, shuntV)), 10e-6);
                case 2 -> counts(Math.min(busV, busFull), 4e-3) << 3 | 0x02;
                default -> registers[register];
            };
        }
    }

    static final class Ina226 extends FakeChip {
        double busV;
        double shuntV;

        @Override
        int[] defaults() {
            return new int[] {0, 0x4127, 0xFE, 0x5449, 0xFF, 0x2260};
        }

        @Override
        int get(int register) {
            return switch ((registers[0] & 7) == 7 ? register : -1) {
                case 1 -> counts(shuntV, 2.5e-6);
                case 2 -> counts(busV, 1.25e-3);
                default -> registers[register];
            };
        }
    }

    static final class Thermometer extends FakeChip {
        /** The result register's next value. */
        int result;

        boolean stalled;

        @Override
        int[] defaults() {
            return new int[] {0, 0x8000, 1, 0x0220, 2, 0x6000, 3, 0x8000, 0x0F, 0x1117};
        }

        @Override
        int get(int register) {
            boolean converting = (registers[1] & 0x0400) == 0 && !stalled;
            registers[0] = converting ? result : registers[0];
            return register == 1 && converting ? registers[1] | 0x2000 : registers[register];
        }
    }

    static final class Converter extends FakeChip {
        final double[] volts = new double[4];
        int slowness = 1;
        private int busyReads;

        @Override
        int[] defaults() {
            return new int[] {1, 0x0583, 2, 0x8000, 3, 0x7FFF};
        }

        @Override
        void set(int register, int value) {
            busyReads = register == 1 && value >> 15 == 1 ? slowness + 1 : busyReads;
            registers[register] = register == 1 ? value & 0x7FFF : value;
        }

        @Override
        int get(int register) {
            if ((register & 3) != 1) {
                return registers[register & 3];
            }
            if (busyReads > 0 && --busyReads == 0) {
                int mux = registers[1] >> 12;
                double full = new double[] {6.144, 4.096, 2.048, 1.024, 0.512, 0.256}[registers[1] >> 9 & 7];
                registers[0] = counts(mux >= 4 ? volts[mux - 4] : volts[0] - volts[1], full / 32768);
            }
            return registers[1] | (busyReads == 0 ? 0x8000 : 0);
        }
    }
}
