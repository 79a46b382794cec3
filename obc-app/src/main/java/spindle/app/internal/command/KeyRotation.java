package spindle.app.internal.command;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.link.internal.CommandKey;
import spindle.link.internal.KeyRing;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/**
 * The command key's rotations. The record holds each rotation's salt and no key, and counts only with the key file
 * that it began from.
 */
public final class KeyRotation {
    private static final int MOST = 1000;

    private final String origin;
    private final Saved saved;
    private final KeyRing ring;
    private final List<String> salts = new ArrayList<>();
    private final EventType retired;
    private String pending = "";
    private boolean saving;

    public KeyRotation(Dictionary dictionary, Store store, CommandKey configured) {
        saved = store.open("keys", 1);
        origin = configured.fingerprint();
        Fields fields = saved.fields().text("origin", "").equals(origin) ? saved.fields() : new Fields();
        CommandKey key = configured;
        for (String salt : fields.text("salts", "").split(" ", -1)) {
            if (isSalt(salt)) {
                salts.add(salt);
                key = rotated(key, salt);
            }
        }
        ring = new KeyRing(key, this::retire);
        if (isSalt(fields.text("pending", ""))) {
            pending = fields.text("pending", "");
            ring.offer(rotated(key, pending));
        }
        saved.from(() -> salts.isEmpty() && pending.isEmpty()
                ? saved.fields()
                : new Fields()
                        .put("origin", origin)
                        .put("salts", String.join(" ", salts))
                        .put("pending", pending));
        retired = dictionary.event(
                "command.key_retired",
                Severity.INFO,
                "The new key was used, so the old key is no longer accepted",
                "rotations");
        dictionary.count("command.key_rotations", "Key rotations since the key in the key file", salts::size);
        dictionary.longCommand(
                "key rotate",
                List.of(new Argument.Text("SALT", false)),
                "Derives the next command key from SALT, 16 random bytes in hex. The old key works until the new key is used",
                this::rotate);
        dictionary.quiet("key rotate");
    }

    public KeyRing ring() {
        return ring;
    }

    private void rotate(CommandType.Values values, CommandType.Ending ending) throws CommandRefusal {
        String salt = values.text(0).toLowerCase(Locale.ROOT);
        if (!isSalt(salt)) {
            throw new CommandRefusal("SALT must be 32 hex digits");
        }
        if (saving || salts.size() >= MOST) {
            throw new CommandRefusal(
                    saving
                            ? "a rotation is being saved"
                            : "the key has been rotated " + MOST + " times; replace its file");
        }
        pending = salt;
        saving = true;
        ring.offer(null);
        // A key that a restart would forget must not become the only one.
        saved.changed(problem -> {
            saving = false;
            if (problem.isEmpty()) {
                ring.offer(rotated(ring.current(), salt));
            }
            ending.end(
                    problem.isEmpty(),
                    problem.map(why -> "the old key stays, since the new one cannot be saved: " + why)
                            .orElse("both keys are accepted until the new one is used"));
        });
    }

    private void retire() {
        salts.add(pending);
        pending = "";
        saved.changed();
        retired.raise(salts.size());
    }

    private static boolean isSalt(String text) {
        return text.matches("[0-9a-f]{32}");
    }

    private static CommandKey rotated(CommandKey key, String salt) {
        return key.rotated(HexFormat.of().parseHex(salt));
    }
}
