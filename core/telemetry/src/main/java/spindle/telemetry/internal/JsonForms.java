package spindle.telemetry.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shapes that samples, events and the dictionary have in JSON, as maps for {@link Json}. */
public final class JsonForms {
    private JsonForms() {}

    public static Map<String, @Nullable Object> of(Sample sample) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; i < sample.channels().size(); i++) {
            values.put(sample.channels().get(i).name(), sample.values().get(i));
        }
        Stamp stamp = sample.stamp();
        return object("epoch", stamp.epoch(), "seconds", stamp.seconds(), "utc", sample.utc(), "values", values);
    }

    public static Map<String, @Nullable Object> of(Event event) {
        Map<String, @Nullable Object> form =
                object("epoch", event.stamp().epoch(), "seconds", event.stamp().seconds());
        form.putAll(object("severity", event.severity(), "name", event.name(), "data", event.data()));
        return form;
    }

    public static Map<String, @Nullable Object> of(Dictionary dictionary) {
        Map<String, @Nullable Object> form = object("layout", SpacePackets.layout(dictionary.channels()));
        form.put(
                "channels",
                dictionary.channels().stream().map(JsonForms::channel).toList());
        form.put("events", dictionary.events().stream().map(JsonForms::event).toList());
        form.put(
                "commands",
                dictionary.commands().stream().map(JsonForms::command).toList());
        form.put(
                "parameters",
                dictionary.parameters().stream().map(JsonForms::parameter).toList());
        form.put("limits", dictionary.limits().stream().map(JsonForms::limit).toList());
        form.put(
                "groups",
                dictionary.groups().stream()
                        .map(group -> group(group, dictionary.channels(group.members())))
                        .toList());
        return form;
    }

    /** Makes an ordered map of alternating names and values. */
    public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return map;
    }

    private static Object channel(Channel channel) {
        String type = channel.type().name().toLowerCase(Locale.ROOT);
        return object(
                "name", channel.name(), "type", type, "unit", channel.unit(), "description", channel.description());
    }

    private static Object event(EventType event) {
        return object(
                "name", event.name(),
                "severity", event.severity(),
                "fields", event.fields(),
                "description", event.description());
    }

    private static Object command(CommandType command) {
        Object arguments = command.arguments().stream().map(JsonForms::argument).toList();
        return object(
                "name",
                command.name(),
                "arguments",
                arguments,
                "hazardous",
                command.hazardous(),
                "description",
                command.description());
    }

    private static Object argument(Argument argument) {
        if (argument instanceof Argument.Real real) {
            return object(
                    "name", real.name(), "type", "number", "unit", real.unit(), "min", real.min(), "max", real.max());
        } else if (argument instanceof Argument.Whole whole) {
            return object("name", whole.name(), "type", "integer", "min", whole.min(), "max", whole.max());
        } else if (argument instanceof Argument.Text text) {
            return object("name", text.name(), "type", text.rest() ? "text" : "word");
        }
        return object("name", argument.name(), "type", "choice", "options", ((Argument.Choice) argument).options());
    }

    private static Object parameter(Parameter parameter) {
        Map<String, @Nullable Object> form = object("name", parameter.name(), "value", parameter.value());
        // The dictionary crosses slow links, so the usual case is left out.
        if (!parameter.value().equals(parameter.configured())) {
            form.put("default", parameter.configured());
        }
        form.putAll(object("kind", parameter.kind(), "restart", parameter.restart()));
        return form;
    }

    private static Object limit(Limit limit) {
        Map<String, @Nullable Object> form = object("name", limit.name(), "channel", limit.channel());
        form.putAll(object("red_low", limit.redLow(), "yellow_low", limit.yellowLow()));
        form.putAll(object("yellow_high", limit.yellowHigh(), "red_high", limit.redHigh()));
        return form;
    }

    private static Object group(Group group, List<Channel> channels) {
        Map<String, @Nullable Object> form =
                object("name", group.name(), "apid", group.kind().apid());
        form.put("layout", SpacePackets.layout(channels));
        form.put("channels", channels.stream().map(Channel::name).toList());
        return form;
    }
}
