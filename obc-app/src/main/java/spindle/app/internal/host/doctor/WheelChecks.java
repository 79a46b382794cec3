package spindle.app.internal.host.doctor;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.board.CanLink;
import spindle.board.SerialLink;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.WheelSettings;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.SerialTransport;
import spindle.wheel.internal.nsp.Transport;
import spindle.wheel.internal.ops.FrameLengthProbe;
import spindle.wheel.internal.ops.Scan;

/** Asks who is on a bus, with commands that only read, and so change nothing in a wheel. */
final class WheelChecks {
    private static final Pattern MODEL = Pattern.compile("RW\\d+-[\\d.]*\\d");
    /* Long, so that a slow adapter is told from an absent wheel. */
    private static final Duration MARGIN = Duration.ofMillis(150);
    private static final int TIMINGS = 9;
    private static final int PING_BYTES = 14;

    private final FlightConfig config;
    private final BusSettings bus;
    private final Consumer<Finding> report;
    private final Map<Integer, WheelSettings> expected = new LinkedHashMap<>();

    WheelChecks(FlightConfig config, BusSettings bus, Consumer<Finding> report) {
        this.config = config;
        this.bus = bus;
        this.report = report;
        for (WheelSettings wheel : config.wheels().wheels()) {
            wheel.routes().stream()
                    .filter(route -> route.bus().equals(bus.name()))
                    .forEach(route -> expected.put(route.address(), wheel));
        }
    }

    void check(Hardware hardware) {
        try {
            if (bus.link() == BusSettings.Link.CAN) {
                try (CanLink link = CanLink.open(bus.port(), bus.baud())) {
                    survey(new CanTransport(link, MARGIN.toNanos()), List.of(3, 4, 5, 6));
                }
            } else {
                try (SerialLink link = hardware.serialLink(bus)) {
                    survey(new SerialTransport(link), Scan.defaults());
                }
            }
        } catch (IOException e) {
            report.accept(Finding.failed(
                    "bus " + bus.name(),
                    String.valueOf(e.getMessage()),
                    "correct that problem; if Spindle itself is using the port, run sudo systemctl stop spindle"));
        }
    }

    private void survey(Transport transport, List<Integer> defaults) throws IOException {
        NspMaster master = new NspMaster(transport, bus.hostAddress(), MARGIN.toNanos());
        Map<Integer, String> found = Scan.of(master, List.copyOf(expected.keySet()));
        List<Integer> strangers = List.of();
        if (found.size() < expected.size()) {
            NspMaster quick = new NspMaster(
                    transport, bus.hostAddress(), bus.replyMargin().toNanos());
            strangers = List.copyOf(Scan.of(
                            quick,
                            defaults.stream()
                                    .filter(address -> !expected.containsKey(address) && address != bus.hostAddress())
                                    .toList())
                    .keySet());
        }
        for (Map.Entry<Integer, WheelSettings> place : expected.entrySet()) {
            String text = found.get(place.getKey());
            report.accept(
                    text != null
                            ? identify(place.getValue(), place.getKey(), text)
                            : absent(place.getValue(), place.getKey(), strangers, !found.isEmpty()));
        }
        if (!found.isEmpty() && bus.link() != BusSettings.Link.CAN) {
            int address = found.keySet().iterator().next();
            Optional<FrameLengthProbe.Cut> cut =
                    new FrameLengthProbe(transport, bus.hostAddress(), address, MARGIN.toNanos()).findCut();
            cut.ifPresent(frames -> report.accept(Finding.warning(
                    "bus " + bus.name(),
                    frames.symptom() + "; the flight cycle works, but memory and parameter transfers do not",
                    FrameLengthProbe.CURE)));
            // The delay is measured with PING, whose reply is over 64 bytes.
            if (!cut.equals(Optional.of(FrameLengthProbe.Cut.REPLIES))) {
                time(master, address);
            }
        }
    }

    private Finding identify(WheelSettings wheel, int address, String text) {
        String subject = "wheel " + wheel.name();
        if (text.isEmpty()) {
            return Finding.warning(
                    subject,
                    where(address) + " answers, but its PING text does not arrive",
                    "check the label against " + wheel.model());
        }
        String what = where(address) + " says \"" + text + "\"";
        Matcher model = MODEL.matcher(text);
        if (!model.find()) {
            return Finding.warning(subject, what, "that names no model, so check the label against " + wheel.model());
        }
        return model.group().equals(wheel.model().toString())
                ? Finding.ok(subject, what)
                : Finding.failed(
                        subject,
                        what + ", but " + wheel.model() + " is configured",
                        "correct wheel." + wheel.name() + ".model, or the harness");
    }

    private Finding absent(WheelSettings wheel, int address, List<Integer> strangers, boolean othersAnswer) {
        String subject = "wheel " + wheel.name();
        String what = where(address) + " does not answer";
        WheelFamily family = wheel.model().family();
        for (int near : Straps.neighbours(family, address)) {
            if (strangers.contains(near)) {
                int pin = family == WheelFamily.RW3 ? 0 : Integer.numberOfTrailingZeros(near ^ address);
                return Finding.failed(
                        subject,
                        what + ", but " + Straps.hex(near) + " does",
                        "address pin " + pin + " may be " + (near > address ? "open" : "shorted")
                                + "; repair the strap and cycle the wheel's power, or correct the address");
            }
        }
        if (!strangers.isEmpty()) {
            return Finding.failed(
                    subject,
                    what + "; these unconfigured addresses answer: "
                            + strangers.stream().map(Straps::hex).collect(Collectors.joining(", ")),
                    "correct wheel." + wheel.name() + ".address; its first digit depends on the port that is wired");
        } else if (family == WheelFamily.RW3 && wheel.routes().size() > 1) {
            return Finding.warning(
                    subject, what, "a running RW3 answers on one port only; cycle its power to check both");
        }
        String power = config.wheels().switches().containsKey(wheel.name())
                ? "its power switch (this check does not operate it)"
                : "its supply";
        return Finding.failed(
                subject,
                what,
                othersAnswer
                        ? "check " + power + ", its connector and its address straps"
                        : "nothing on this bus answers: check " + power + ", swap A and B, and check the baud rate"
                                + " and " + directionControl());
    }

    private String directionControl() {
        if (bus.link() == BusSettings.Link.KERNEL) {
            return "that the UART's RTS is on the header, and wired to the transceiver's driver enable";
        }
        return config.wheels().directions().containsKey(bus.name())
                ? "the polarity of bus." + bus.name()
                        + ".direction_pin, which needs a ! if the HAT sends while it is low"
                : "what switches the direction";
    }

    private void time(NspMaster master, int address) throws IOException {
        double[] millis = new double[TIMINGS];
        for (int i = 0; i < TIMINGS; i++) {
            long began = System.nanoTime();
            master.command(address, Code.PING);
            boolean answered = master.exchange(NspMaster.PING_TEXT, 1) == NspMaster.Outcome.ACK;
            int bytes = PING_BYTES + (answered ? master.reply().dataFrom(0).length : 0);
            millis[i] = Math.max(0, (double) (System.nanoTime() - began) / 1e6 - bytes * 1e4 / bus.baud());
        }
        Arrays.sort(millis);
        double delay = millis[TIMINGS / 2];
        long margin = bus.replyMargin().toMillis();
        String subject = "bus " + bus.name();
        String what = String.format(Locale.ROOT, "a reply takes %.1f ms more than its time on the wire", delay);
        report.accept(
                delay <= margin / 2.0
                        ? Finding.ok(subject, what)
                        : new Finding(
                                delay > (double) margin ? Finding.Level.FAILED : Finding.Level.WARNING,
                                subject,
                                what + ", and " + margin + " ms are allowed",
                                "lower the adapter's latency, or raise bus." + bus.name() + ".reply_margin_ms to "
                                        + Math.round(Math.ceil(2 * delay))));
    }

    private String where(int address) {
        return Straps.hex(address) + " on " + bus.port();
    }
}
