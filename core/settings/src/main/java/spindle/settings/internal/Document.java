package spindle.settings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A file with all its layers. Lay overrides on it, read it through {@link #root}, then call {@link #finish}. */
public final class Document {
    private final Findings findings;
    private final Node tree;
    private final Section root;

    private Document(Node tree, Findings findings) {
        this.tree = tree;
        this.findings = findings;
        root = new Section(findings, "", "", tree, tree.origin.at(0));
    }

    /** Reads a file and those that it extends. A file that cannot be parsed is refused at once. */
    public static Document read(Path file) throws InvalidFileException {
        Findings findings = new Findings();
        return new Document(Layers.read(file, findings), findings);
    }

    /** Returns the same keys, not yet read. */
    public Document copy() {
        return new Document(tree.copy(), new Findings());
    }

    /** Returns every key that was read, in order. */
    public List<Setting> settings() {
        List<Setting> all = new ArrayList<>();
        root.listSettings(all);
        return all;
    }

    /** Overrides one key, given as {@code KEY=VALUE}. */
    public void set(String setting) {
        Layers.setting(setting, findings).ifPresent(tree::merge);
    }

    /** Overrides keys with a table of another document, which then does not check them itself. */
    public void overlay(Section table) {
        table.takeWhole().ifPresent(tree::merge);
    }

    public Section root() {
        return root;
    }

    /** Reports every fault found so far, and each key that nothing asked for. */
    public void finish() throws InvalidFileException {
        List<String> known = new ArrayList<>();
        root.listKeys(known);
        root.reportStrangers(known, true);
        findings.throwIfFaulty();
    }

    public List<String> warnings() {
        return findings.warnings();
    }

    /** Returns every value that was read, defaults included and secrets masked, as nested maps. */
    public Map<String, Object> resolved() {
        return root.resolved();
    }

    public String resolvedToml() {
        return TomlText.of(resolved());
    }
}
