package spindle.settings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Parses a file and those that it extends into one tree, and a command-line setting into another. */
final class Layers {
    private static final int DEEPEST = 16;

    private Layers() {}

    static Node read(Path file, Findings findings) throws InvalidFileException {
        return read(file, new ArrayList<>(), findings);
    }

    /** Returns a tree that holds one {@code KEY=VALUE}. A value that is no TOML is text. */
    static Optional<Node> setting(String setting, Findings findings) {
        int equals = setting.indexOf('=');
        Origin origin = new Origin("--set", 0, Path.of(""));
        List<String> keys;
        try {
            keys = Toml.parseDottedKey(setting.substring(0, Math.max(0, equals)).strip());
        } catch (IllegalArgumentException e) {
            keys = List.of();
        }
        if (keys.isEmpty()) {
            findings.fault(origin, setting + " is not KEY=VALUE, as in payload.autostart=true");
            return Optional.empty();
        }
        String typed = setting.substring(equals + 1).strip();
        TomlParseResult parsed = Toml.parse("v = " + typed);
        Object value = parsed.hasErrors() || parsed.size() != 1 ? null : parsed.get("v");
        String name = keys.get(keys.size() - 1);
        Node node = Node.of(name, value == null ? typed : value, origin, findings);
        if (value != null && !(value instanceof String) && !node.isTable()) {
            node = new Node(name, origin, node.value, typed);
        }
        for (int i = keys.size() - 2; i >= -1; i--) {
            Node table = new Node(i < 0 ? "" : keys.get(i), origin, null, null);
            table.children.put(Node.fold(node.name), node);
            node = table;
        }
        return Optional.of(node);
    }

    private static Node read(Path file, List<Path> chain, Findings findings) throws InvalidFileException {
        Node top = parse(file, findings);
        Node parent = top.children.remove("extends");
        if (parent == null) {
            return top;
        }
        chain.add(file);
        Node all = new Node("", top.origin, null, null);
        all.merge(read(base(parent, chain), chain, findings));
        all.merge(top);
        return all;
    }

    private static Path base(Node parent, List<Path> chain) throws InvalidFileException {
        String problem = "must be the name of a file, in quotes";
        try {
            if (parent.value instanceof String name && !name.isBlank()) {
                Path base = parent.origin.folder().resolve(name.strip());
                problem = problemWith(base, chain);
                if (problem.isEmpty()) {
                    return base;
                }
            }
        } catch (IOException | InvalidPathException e) {
            problem = "names a file that cannot be read: " + e.getMessage();
        }
        throw new InvalidFileException(List.of(parent.origin + ": extends " + problem));
    }

    private static String problemWith(Path base, List<Path> chain) throws IOException {
        if (!Files.exists(base)) {
            return "names " + base + ", which does not exist";
        }
        for (Path earlier : chain) {
            if (Files.isSameFile(base, earlier)) {
                return "is circular: "
                        + chain.stream().map(each -> each + " -> ").collect(Collectors.joining()) + base;
            }
        }
        return chain.size() < DEEPEST ? "" : "goes more than " + DEEPEST + " files deep";
    }

    private static Node parse(Path file, Findings findings) throws InvalidFileException {
        Origin origin = new Origin(file.toString(), 1, Objects.requireNonNullElse(file.getParent(), Path.of("")));
        String text = TextFile.read(file);
        TomlParseResult parsed = Toml.parse(text);
        if (parsed.hasErrors()) {
            parsed = Toml.parse(withoutTypography(text, parsed.errors()));
        }
        if (parsed.hasErrors()) {
            // What follows from a slip in the syntax would only mislead, so nothing else is looked at.
            for (TomlParseError error : parsed.errors()) {
                findings.fault(origin.at(error.position().line()), "this is not TOML: " + error.getMessage());
            }
            findings.throwIfFaulty();
        }
        return Node.of("", parsed, origin, findings);
    }

    /** Undoes what word processors and web pages do to spaces, quotes and minus signs, on the lines that it broke. */
    private static String withoutTypography(String text, List<TomlParseError> errors) {
        String[] lines = text.split("\n", -1);
        errors.stream()
                .mapToInt(error -> error.position().line() - 1)
                .filter(line -> line >= 0 && line < lines.length)
                .distinct()
                .forEach(line -> lines[line] = lines[line]
                        .replaceAll("[\\p{Zs}\\u200B]", " ")
                        .replaceAll("[\\u201C\\u201D]", "\"")
                        .replaceAll("[\\u2018\\u2019]", "'")
                        .replaceAll("[\\u2212\\u2013]", "-"));
        return String.join("\n", lines);
    }
}
