package spindle.app.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import spindle.app.CommandBuilder;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** An extension's command, while it is being declared. */
final class UserCommand implements CommandBuilder {
    private final Dictionary dictionary;
    private final String words;
    private final String description;
    private final List<Argument> arguments = new ArrayList<>();
    private final BooleanSupplier installed;
    private boolean hazardous;

    UserCommand(Dictionary dictionary, String words, String description, BooleanSupplier installed) {
        this.installed = installed;
        this.dictionary = dictionary;
        this.words = words;
        this.description = description;
    }

    @Override
    public CommandBuilder number(String name, String unit, double min, double max) {
        return with(new Argument.Real(name, unit, min, max));
    }

    @Override
    public CommandBuilder choice(String name, String... options) {
        return with(new Argument.Choice(name, List.of(options)));
    }

    @Override
    public CommandBuilder word(String name) {
        return with(new Argument.Text(name, false));
    }

    @Override
    public CommandBuilder hazardous() {
        hazardous = true;
        return this;
    }

    @Override
    public void runs(Handler handler) {
        List<String> names = arguments.stream().map(Argument::name).toList();
        dictionary.command(words, arguments, description, values -> {
            if (!installed.getAsBoolean()) {
                throw new CommandRefusal("its extension could not be installed");
            }
            try {
                return Objects.requireNonNullElse(handler.run(new Given(names, values)), "ok");
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw new CommandRefusal(String.valueOf(e.getMessage()));
            }
        });
        if (hazardous) {
            dictionary.hazardous(words);
        }
    }

    private CommandBuilder with(Argument argument) {
        arguments.add(argument);
        return this;
    }

    private record Given(List<String> names, CommandType.Values values) implements Arguments {
        @Override
        public double number(String name) {
            return values.real(index(name));
        }

        @Override
        public String text(String name) {
            return values.text(index(name));
        }

        private int index(String name) {
            if (!names.contains(name)) {
                throw new NoSuchElementException("there is no argument " + name + " among " + names);
            }
            return names.indexOf(name);
        }
    }
}
