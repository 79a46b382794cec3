package spindle.app.internal.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Setting;

/** A checked configuration, which can be read again with some keys overridden. */
public final class Configuration {
    private final Document document;
    private final FlightConfig config;
    private final Map<String, Setting> settings = new LinkedHashMap<>();

    /** Takes a document that has been finished without a fault, and what was read from it. */
    public Configuration(Document document, FlightConfig config) {
        this.document = document;
        this.config = config;
        document.settings().forEach(setting -> settings.put(setting.key().toLowerCase(Locale.ROOT), setting));
    }

    public static Configuration read(Document document) throws InvalidFileException {
        return new Configuration(document, FlightConfig.read(document));
    }

    public FlightConfig config() {
        return config;
    }

    /** Returns every key that has a value, by its name in lower case. */
    public Map<String, Setting> settings() {
        return Collections.unmodifiableMap(settings);
    }

    /** Reads the configuration again with values, as {@code --set} takes them, laid over it. */
    public Configuration with(Map<String, String> overrides) throws InvalidFileException {
        if (overrides.isEmpty()) {
            return this;
        }
        Document changed = document.copy();
        overrides.forEach((key, value) -> changed.set(key + "=" + value));
        return read(changed);
    }
}
