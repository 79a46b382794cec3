package spindle.app.internal.parameters;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spindle.app.internal.config.ParameterTiming;
import spindle.app.internal.config.Parameters;
import spindle.settings.internal.Setting;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Parameter;
import spindle.telemetry.internal.Severity;

/** The commands under {@code param}. */
final class ParameterCommands {
    private ParameterCommands() {}

    public static void declare(Dictionary dictionary, Parameters parameters) {
        parameters.settings().forEach((name, setting) -> {
            if (parameters.settable(name)) {
                String doc = parameters.doc(name);
                dictionary.parameter(new Parameter(
                        setting.key(),
                        setting.value(),
                        parameters.configured(name),
                        doc.isEmpty() ? setting.kind() : doc + ": " + setting.kind(),
                        parameters.timing(name) == ParameterTiming.NEXT_START));
            }
        });
        EventType changed = dictionary.event(
                "param.changed", Severity.INFO, "A command changed the value of a parameter", "key", "from", "to");
        parameters.onChange((name, from, to) -> changed.raise(name, from, to));
        dictionary.count("param.checksum", "A checksum of the values of all parameters", parameters::checksum);
        Argument key = new Argument.Text("KEY", false);
        dictionary.count(
                "param.overrides",
                "Number of parameters that were set by command",
                () -> parameters.overrides().size());
        dictionary.command("param get", List.of(key), "Returns a parameter's value", values -> {
            String name = values.text(0).toLowerCase(Locale.ROOT);
            Setting setting = parameters.settings().get(name);
            if (setting == null || !parameters.settable(name)) {
                List<String> known = parameters.settings().keySet().stream()
                        .filter(parameters::settable)
                        .toList();
                throw new CommandRefusal("there is no such parameter"
                        + Spelling.nearest(name, known)
                                .map(near -> "; did you mean " + near + "?")
                                .orElse(""));
            }
            return setting.key() + " = " + setting.value();
        });
        dictionary.command(
                "param list",
                List.of(),
                "Lists the parameters that were set by command",
                values -> parameters.overrides().toString());
        dictionary.longCommand(
                "param set",
                List.of(key, new Argument.Text("VALUE", true)),
                "Overrides a configuration key. The value survives restarts",
                (values, ending) -> parameters.set(values.text(0), Optional.of(values.text(1)), ending));
        dictionary.longCommand(
                "param unset",
                List.of(key),
                "Removes an override, so that the configuration's value applies again",
                (values, ending) -> parameters.set(values.text(0), Optional.empty(), ending));
        dictionary.longCommand(
                "param save",
                List.of(),
                "Saves the current parameters as the set that `param revert` restores",
                (values, ending) -> parameters.save(ending));
        dictionary.longCommand(
                "param revert",
                List.of(),
                "Restores the parameters from the last `param save`",
                (values, ending) -> parameters.revert(ending));
    }
}
