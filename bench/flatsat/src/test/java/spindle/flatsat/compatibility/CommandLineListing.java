package spindle.flatsat.compatibility;

import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists the subcommands of {@code obc}, with their options and positional parameters. */
final class CommandLineListing {
    private CommandLineListing() {}

    static Listing of(CommandSpec obc) {
        Listing listing = new Listing();
        command(listing, obc.name(), obc);
        return listing;
    }

    private static void command(Listing listing, String words, CommandSpec command) {
        listing.offers(words);
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                argument(listing, words + " " + name, option);
            }
            if (option.required()) {
                listing.requires(words, option.longestName());
            }
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            // A label such as put|get grows with its choices, which have lines of their own.
            String label = parameter.paramLabel().contains("|") ? "" : " " + parameter.paramLabel();
            String name = "parameter " + (parameter.index().min() + 1) + label;
            argument(listing, words + " " + name, parameter);
            if (parameter.arity().min() > 0) {
                listing.requires(words, parameter.arity().min() + " of " + name);
            }
        }
        command.subcommands().forEach((name, sub) -> command(listing, words + " " + name, sub.getCommandSpec()));
    }

    private static void argument(Listing listing, String name, ArgSpec argument) {
        listing.offers(name + (argument.arity().max() == 0 ? " is a flag" : " takes a value"));
        if (argument.isMultiValue()) {
            listing.offers(name + " takes several values");
        }
        if (!argument.splitRegex().isEmpty()) {
            listing.offers(name + " is split at " + argument.splitRegex());
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(choice -> listing.offers(name + " may be " + choice.toLowerCase(Locale.ROOT)));
        }
    }
}
