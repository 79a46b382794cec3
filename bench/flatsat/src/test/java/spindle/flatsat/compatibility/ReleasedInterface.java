package spindle.flatsat.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The parts of Spindle that a release promises to keep. Each has a baseline file in the release's folder. */
enum ReleasedInterface {
    JAVA_API,
    MAVEN_MODULES,
    COMMAND_LINE,
    CONFIGURATION,
    SCENARIOS,
    DICTIONARY,
    MQTT_AND_HTTP;

    /** Returns a text that is equal for two releases only if one listing serves both. */
    String input(Release release) throws IOException {
        return switch (this) {
            case JAVA_API, MAVEN_MODULES, COMMAND_LINE -> "";
            case CONFIGURATION, SCENARIOS, DICTIONARY -> release.toString();
            case MQTT_AND_HTTP -> Files.readString(release.configuration(NetworkListing.CONFIGURATION));
        };
    }

    /** Lists what the program on the class path offers when it is given the release's sample files. */
    Listing list(Release release, Path scratch) throws Exception {
        return switch (this) {
            case JAVA_API -> JavaApiListing.of(MavenModule.all());
            case MAVEN_MODULES -> MavenModule.listing();
            case COMMAND_LINE -> CommandLineListing.of(ObcCommand.commandLine().getCommandSpec());
            case CONFIGURATION -> ConfigurationListing.of(release);
            case SCENARIOS -> ScenarioListing.of(release, scratch);
            case DICTIONARY -> DictionaryListing.of(release);
            case MQTT_AND_HTTP -> NetworkListing.of(release, scratch);
        };
    }
}
