package spindle.flatsat.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;

/** Lists the channels, groups, events, commands and parameters that a release's configurations declare. */
final class DictionaryListing {
    private final Listing listing = new Listing();

    private DictionaryListing() {}

    static Listing of(Release release) throws IOException {
        DictionaryListing all = new DictionaryListing();
        for (Path file : release.tomlFiles("configurations")) {
            all.dictionary(Listing.prefix(file), ObcCommand.json("dictionary", "--config", file.toString()));
        }
        return all.listing;
    }

    private void dictionary(String prefix, JsonNode dictionary) {
        for (JsonNode channel : dictionary.path("channels")) {
            listing.offers(prefix + "channel " + name(channel) + " is "
                    + channel.path("type").asText() + unit(channel));
        }
        for (JsonNode group : dictionary.path("groups")) {
            String subject = prefix + "group " + name(group);
            listing.offers(subject + " is APID " + group.path("apid"));
            group.path("channels").forEach(channel -> listing.offers(subject + " has " + channel.asText()));
        }
        for (JsonNode event : dictionary.path("events")) {
            String subject = prefix + "event " + name(event);
            listing.offers(subject);
            event.path("fields").forEach(field -> listing.offers(subject + " has " + field.asText()));
        }
        dictionary.path("commands").forEach(command -> command(prefix + "command " + name(command), command));
        for (JsonNode parameter : dictionary.path("parameters")) {
            listing.offers(prefix + "parameter " + name(parameter));
        }
    }

    private void command(String subject, JsonNode command) {
        listing.offers(subject);
        if (command.path("hazardous").asBoolean()) {
            listing.requires(subject, "arming");
        }
        int position = 0;
        for (JsonNode argument : command.path("arguments")) {
            String place = "argument " + ++position;
            listing.requires(subject, place);
            listing.offers(subject + ": " + place + " is " + name(argument) + ", "
                    + argument.path("type").asText() + unit(argument));
            argument.path("options")
                    .forEach(option -> listing.offers(subject + ": " + place + " may be " + option.asText()));
        }
    }

    private static String name(JsonNode entry) {
        return entry.path("name").asText();
    }

    private static String unit(JsonNode entry) {
        String unit = entry.path("unit").asText();
        return unit.isEmpty() ? "" : " in " + unit;
    }
}
