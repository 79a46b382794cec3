package spindle.flatsat.internal.pty;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spindle.emulator.internal.Bus;
import spindle.emulator.internal.BusFault;
import spindle.emulator.internal.EmulatedWheel;
import spindle.emulator.internal.WheelFault;

/**
 * Carries out fault lines: {@code FAULT TARGET [ARGUMENT...]} and {@code heal TARGET [FAULT]}. A target is a wheel's
 * address or a bus's name.
 */
public final class FaultConsole {
    private static final int MAX_LINE = 200;

    private final Map<Integer, EmulatedWheel> wheels;
    private final List<? extends Bus> buses;

    public FaultConsole(Map<Integer, EmulatedWheel> wheels, List<? extends Bus> buses) {
        this.wheels = wheels;
        this.buses = buses;
    }

    /** Reads a decimal or {@code 0x} hex number; a leading zero does not make it octal. */
    public static int wholeNumber(String what, String word) {
        boolean hex = word.regionMatches(true, 0, "0x", 0, 2);
        try {
            return hex ? Integer.parseInt(word.substring(2), 16) : Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    what + " is '" + word + "'; give a whole number of up to 31 bits, decimal or 0x hex", e);
        }
    }

    /** Carries out each line of the input on a thread of its own, which ends with the input, and reports on each. */
    public void listen(PtyServer server, BufferedReader input, PrintWriter report) {
        Thread thread = new Thread(() -> readLines(server, input, report), "fault-console");
        thread.setDaemon(true);
        thread.start();
    }

    private void readLines(PtyServer server, BufferedReader input, PrintWriter report) {
        // Reading its terminal would stop a program that a shell runs in the background. This makes the read fail.
        Libc.signal(Libc.SIGTTIN, Libc.SIG_IGN);
        StringBuilder line = new StringBuilder();
        try {
            for (int c = input.read(); c >= 0 || !line.isEmpty(); c = input.read()) {
                if (c < 0 || c == '\n') {
                    answer(server, line.toString(), report);
                    line.setLength(0);
                } else if (line.length() <= MAX_LINE) {
                    line.append((char) c);
                }
            }
        } catch (IOException e) {
            report.println("standard input cannot be read, so no faults are taken from it: " + e.getMessage());
            report.flush();
        }
    }

    private void answer(PtyServer server, String line, PrintWriter report) {
        if (line.isBlank() || line.strip().startsWith("#")) {
            return;
        }
        try {
            server.apply(() -> execute(line));
            report.println("done: " + line.strip());
        } catch (IllegalArgumentException e) {
            report.println("refused: " + e.getMessage());
        }
        report.flush();
    }

    /**
     * Carries out one line.
     *
     * @throws IllegalArgumentException if it is not understood; nothing has changed then
     */
    void execute(String line) {
        if (line.length() > MAX_LINE) {
            throw new IllegalArgumentException("a fault line has at most " + MAX_LINE + " characters");
        }
        String[] words = line.strip().split("\\s+", -1);
        boolean healing = words[0].equalsIgnoreCase("heal");
        if (words.length < 2 || (healing && words.length > 3)) {
            throw new IllegalArgumentException(
                    "write FAULT TARGET [ARGUMENT...] or heal TARGET [FAULT]; the targets are " + targets());
        }
        String[] arguments = Arrays.copyOfRange(words, 2, words.length);
        Bus bus = buses.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(words[1]))
                .findFirst()
                .orElse(null);
        if (bus == null) {
            EmulatedWheel wheel = wheel(words[1]);
            if (!healing) {
                wheel.inject(words[0], arguments);
            } else if (arguments.length == 0) {
                wheel.heal();
            } else {
                wheel.heal(WheelFault.named(arguments[0]));
            }
        } else if (!healing) {
            bus.inject(words[0], arguments);
        } else if (arguments.length == 0) {
            bus.heal();
        } else {
            bus.heal(BusFault.named(arguments[0]));
        }
    }

    private EmulatedWheel wheel(String word) {
        int address = word.matches("0[xX]\\p{XDigit}{1,2}|\\d{1,3}") ? wholeNumber("the address", word) : 0;
        return wheels.values().stream()
                .filter(wheel -> wheel.hasAddress(address))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no wheel or bus '" + word + "'; the targets are " + targets()));
    }

    private String targets() {
        return Stream.concat(
                        wheels.keySet().stream().map(address -> String.format("0x%02X", address)),
                        buses.stream().map(Bus::name))
                .collect(Collectors.joining(", "));
    }
}
