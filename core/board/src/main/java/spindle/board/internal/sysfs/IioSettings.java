package spindle.board.internal.sysfs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The sampling frequency and the range that a configuration asks of IIO channels. Each is a least value, so one that a
 * udev rule has set already needs no write, and no permission.
 *
 * @param rateHz 0 to leave it as it is
 * @param range in the kernel's unit; 0 to leave it as it is
 * @param rangeKey for messages
 */
record IioSettings(double rateHz, double range, String rangeKey) {
    static final IioSettings NONE = new IioSettings(0, 0, "");

    /* Scales are printed with few digits, so a range of 500 may compute as 499.4. */
    private static final double ROUNDING = 0.99;

    /** A text for a file. It is due if the file holds another value now. */
    record Write(String path, String text, boolean due, boolean scale) {}

    /** Returns the settings that this user may write. It fails if one is too low and cannot be raised. */
    List<Write> plan(List<SysfsChannel> channels) throws IOException {
        Set<Write> writes = new LinkedHashSet<>();
        for (SysfsChannel channel : channels) {
            if (rateHz > 0) {
                rate(channel).ifPresent(writes::add);
            }
            if (range > 0) {
                scale(channel).ifPresent(writes::add);
            }
        }
        return List.copyOf(writes);
    }

    private Optional<Write> rate(SysfsChannel channel) throws IOException {
        String file = channel.attribute("sampling_frequency")
                .orElseThrow(() -> new IOException("its driver has no sampling_frequency; remove the key rate_hz"));
        NavigableMap<Double, String> offered = offered(channel, "sampling_frequency_available");
        if (offered.isEmpty()) {
            offered.put(rateHz, BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString());
        }
        double least = Math.min(rateHz, offered.lastKey());
        return write(channel.device(), file, least, requireNonNull(offered.ceilingEntry(least)), false);
    }

    private Optional<Write> scale(SysfsChannel channel) throws IOException {
        if (Double.isNaN(channel.range())) {
            throw new IOException(
                    "its driver does not report the range of " + channel.name() + "; remove the key " + rangeKey);
        }
        double least = ROUNDING * range / channel.fullCounts();
        Map.Entry<Double, String> chosen = offered(channel, "scale_available").ceilingEntry(least);
        if (chosen != null) {
            return write(channel.device(), channel.scaleFile().orElseThrow(), least, chosen, true);
        } else if (channel.range() < ROUNDING * range) {
            throw new IOException("its driver offers no range as wide as " + rangeKey + "; lower that key");
        }
        return Optional.empty();
    }

    private static Optional<Write> write(
            KernelDevice device, String file, double least, Map.Entry<Double, String> chosen, boolean scale)
            throws IOException {
        double now = device.number(file);
        if (device.sysfs().writable(device.path(file))) {
            return Optional.of(new Write(device.path(file), chosen.getValue(), now != chosen.getKey(), scale));
        } else if (now < least) {
            throw new IOException(file + " is " + device.text(file) + ", which is too low, and may not be written;"
                    + " set it with a udev rule that has ATTR{" + file + "}=\"" + chosen.getValue() + "\"");
        }
        return Optional.empty();
    }

    /* A driver takes a value only as it prints it. "[least step most]" is no list, and offers nothing to choose from. */
    private static NavigableMap<Double, String> offered(SysfsChannel channel, String attribute) throws IOException {
        NavigableMap<Double, String> offered = new TreeMap<>();
        Optional<String> file = channel.attribute(attribute);
        String text = file.isPresent() ? channel.device().text(file.get()) : "";
        if (!text.isEmpty() && !text.startsWith("[")) {
            for (String word : text.split("\\s+", -1)) {
                offered.put(KernelDevice.parse(attribute, word), word);
            }
        }
        return offered;
    }
}
