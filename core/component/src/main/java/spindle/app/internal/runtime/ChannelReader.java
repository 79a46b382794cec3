package spindle.app.internal.runtime;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;

/** Reads a channel by name. The name is looked up once every component has declared its own. */
final class ChannelReader implements Supplier<@Nullable Object> {
    // These exist only with their device, and a component may well be written for spacecraft with and without it.
    private static final Pattern OF_A_DEVICE =
            Pattern.compile("(gyro|mag|sun|coil)\\.[xyz]|battery\\.(voltage|current)|payload\\.temp_c");

    private final Dictionary dictionary;
    private final String name;
    private final boolean text;

    ChannelReader(Components components, String owner, String name, boolean text) {
        dictionary = components.core.dictionary();
        this.name = name;
        this.text = text;
        Runnable check =
                () -> fault().ifPresent(why -> components.report(owner + " reads the channel " + name + ", " + why));
        if (components.installing()) {
            components.core.hooks().installed.add(check);
        } else {
            check.run();
        }
    }

    @Override
    public @Nullable Object get() {
        return dictionary
                .reader(name)
                .map(Supplier::get)
                .filter(value -> value instanceof String == text)
                .orElse(null);
    }

    private Optional<String> fault() {
        for (Channel channel : dictionary.channels()) {
            if (channel.name().equals(name)) {
                return (channel.type() == Channel.Type.TEXT) == text
                        ? Optional.empty()
                        : Optional.of(text ? "which is not a text; use reader" : "which is a text; use textReader");
            }
        }
        if (!text && OF_A_DEVICE.matcher(name).matches()) {
            return Optional.empty();
        }
        List<String> known = dictionary.channels().stream().map(Channel::name).toList();
        return Optional.of("which does not exist"
                + Spelling.nearest(name, known)
                        .map(near -> "; did you mean " + near + "?")
                        .orElse("; `obc dictionary` lists them"));
    }
}
