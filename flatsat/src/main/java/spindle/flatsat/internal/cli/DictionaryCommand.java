package spindle.flatsat.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "dictionary", description = "Prints every channel, event, command and parameter.")
final class DictionaryCommand {}
