package spindle.flatsat.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Map;

/** Lists each key and value that {@code obc check} prints for a release's configurations, defaults included. */
final class ConfigurationListing {
    private ConfigurationListing() {}

    static Listing of(Release release) throws IOException {
        Listing listing = new Listing();
        for (Path file : release.tomlFiles("configurations")) {
            table(
                    listing,
                    Listing.prefix(file),
                    ObcCommand.json("check", "--json", "--config", file.toString()),
                    file.getParent());
        }
        return listing;
    }

    private static void table(Listing listing, String prefix, JsonNode table, Path folder) {
        for (Map.Entry<String, JsonNode> entry : table.properties()) {
            if (entry.getValue().isObject()) {
                table(listing, prefix + entry.getKey() + ".", entry.getValue(), folder);
            } else {
                listing.offers(prefix + entry.getKey() + " = " + text(entry.getValue(), folder));
            }
        }
    }

    private static String text(JsonNode value, Path folder) {
        if (value.isArray()) {
            return value.valueStream().map(item -> text(item, folder)).toList().toString();
        } else if (value.isNumber()) {
            // The last digits of a computed default may differ between processors.
            return value.decimalValue()
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value.isTextual() ? '"' + value.asText().replace(folder + File.separator, "") + '"' : value.toString();
    }
}
