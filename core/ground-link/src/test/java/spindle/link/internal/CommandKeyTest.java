package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static spindle.link.internal.SignedCommandTest.KEY_HEX;
import static spindle.link.internal.SignedCommandTest.NOOP;
import static spindle.link.internal.SignedCommandTest.NOOP_BYTES;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandKeyTest {
    @TempDir
    Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAKeyHoweverAnEditorSavedIt(String charset) throws IOException {
        String untidy = " " + KEY_HEX.substring(0, 32).toUpperCase(Locale.ROOT) + "\r\n\t" + KEY_HEX.substring(32);
        for (String text : new String[] {KEY_HEX, "\uFEFF" + untidy + "\r\n"}) {
            Path file = Files.writeString(temp.resolve("key"), text, Charset.forName(charset));
            assertThat(SignedCommand.sign(NOOP, "sat1", CommandKey.read(file))).isEqualTo(NOOP_BYTES);
        }
    }

    @Test
    void aBadFileIsNamedWithCauseAndCureButNotQuoted() throws IOException {
        Map<Path, String> causes = Map.of(
                temp.resolve("missing"),
                "does not exist",
                temp,
                "is not a file",
                Files.writeString(temp.resolve("short"), KEY_HEX.substring(1)),
                "63 hex digits",
                Files.writeString(temp.resolve("words"), "key=" + KEY_HEX),
                "other than hex",
                Files.writeString(temp.resolve("large"), KEY_HEX.repeat(100)),
                "too large");
        causes.forEach((file, cause) -> assertThatIOException()
                .isThrownBy(() -> CommandKey.read(file))
                .withMessageContainingAll(file.toString(), cause, "obc keygen")
                .withMessageNotContaining("0a0b0c"));
    }

    @Test
    void aNewKeyIsRandomPrivateAndNeverWrittenOverAnother() throws IOException {
        Path file = temp.resolve("new/folder/key");
        CommandKey.create(file);
        CommandKey.create(temp.resolve("other"));
        String text = Files.readString(file);
        assertThat(text).matches("[0-9a-f]{64}\n").isNotEqualTo(Files.readString(temp.resolve("other")));
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(CommandKey.read(file)).hasToString("CommandKey[hidden]");

        assertThatIOException().isThrownBy(() -> CommandKey.create(file)).withMessageContaining("never overwritten");
        assertThatIOException()
                .isThrownBy(() -> CommandKey.create(file.resolve("below")))
                .withMessageContaining("in the way");
        assertThat(file).hasContent(text);
    }
}
