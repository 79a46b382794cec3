package spindle.app.internal.update;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarPatchTest {
    @TempDir
    Path state;

    private UpdateFolder folder;
    private Path installed;
    private Path patch;

    @BeforeEach
    void install() throws IOException {
        folder = new UpdateFolder(state);
        installed = jar("installed.jar", entries(0));
        patch = Files.createDirectory(state.resolve("files")).resolve("p");
    }

    @Test
    void aSmallChangeGivesASmallPatchAndTheVeryJarOnTrialUnderEitherHash() throws IOException {
        Map<String, byte[]> entries = entries(1);
        entries.remove("gone");
        entries.put("added/\u00e9mpty", new byte[0]);
        entries.put("added/text", "text".getBytes(UTF_8));
        entries.put("emptied", new byte[0]);
        Path next = jar("next.jar", entries);
        JarPatch.create(installed, next, patch);
        assertThat(Files.size(next)).isGreaterThan(20_000);
        assertThat(Files.size(patch)).isLessThan(400);

        for (Path hashed : List.of(patch, next)) {
            offer(FlightJar.sha256(hashed));
            assertThat(boot()).contains(FlightJar.sha256(next));
            assertThat(boot()).as("an unconfirmed trial is rolled back").isEmpty();
        }
    }

    @Test
    void aPatchAppliesToARunningUpdateThatWasCompressedInAnotherWay() throws IOException {
        Path second = state.resolve("second.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(second))) {
            out.setLevel(0);
            write(out, entries(1));
        }
        offer(JarPatch.create(installed, second, patch).patch());
        assertThat(boot().orElseThrow()).isNotEqualTo(FlightJar.sha256(second));
        folder.save(folder.load().confirm());
        assertThatIOException()
                .isThrownBy(() -> offer(FlightJar.sha256(patch)))
                .withMessageContaining("running already");

        Files.delete(patch);
        Path third = jar("third.jar", entries(2));
        offer(JarPatch.create(second, third, patch).patch());
        assertThat(boot()).contains(FlightJar.sha256(third));
    }

    @Test
    void aPatchForAnotherJarOrWithAnotherHashIsRefused() throws IOException {
        String other = JarPatch.create(jar("other.jar", entries(1)), jar("next.jar", entries(2)), patch)
                .patch();
        assertThatIOException()
                .isThrownBy(() -> offer(other))
                .withMessageContainingAll("for another jar", Slots.label(FlightJar.sha256(installed)));

        Files.delete(patch);
        String right =
                JarPatch.create(installed, state.resolve("next.jar"), patch).patch();
        assertThatIOException().isThrownBy(() -> offer(other)).withMessage("its SHA-256 is " + right);
        assertThat(boot()).isEmpty();
        assertThat(state.resolve("update")).isEmptyDirectory();
    }

    @Test
    void aChangedByteOrAShorteningIsCalledDamage() throws IOException {
        JarPatch.create(installed, jar("next.jar", entries(1)), patch);
        byte[] whole = Files.readAllBytes(patch);
        // The first 16 bytes are the two headers, and gzip's has fields that nothing reads.
        for (int at = 16; at < whole.length; at += 7) {
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            for (byte[] bytes : List.of(changed, Arrays.copyOf(whole, at - 12))) {
                String sha256 = FlightJar.sha256(Files.write(patch, bytes));
                assertThatIOException().isThrownBy(() -> offer(sha256)).withMessageStartingWith("the patch is damaged");
            }
        }
        whole[5] = 2;
        String newer = FlightJar.sha256(Files.write(patch, whole));
        assertThatIOException().isThrownBy(() -> offer(newer)).withMessageContaining("format version 2");
        assertThat(boot()).isEmpty();
    }

    @Test
    void noFileIsOverwrittenOrLeftByARefusal() throws IOException {
        Path text = Files.writeString(state.resolve("text"), "mine");
        Path next = jar("next.jar", entries(1));
        assertThatIOException().isThrownBy(() -> JarPatch.create(installed, next, text));
        assertThat(text).hasContent("mine");
        assertThatIOException()
                .isThrownBy(() -> JarPatch.create(text, next, patch))
                .withMessageContaining("text: it is not a jar");
        assertThatIOException()
                .isThrownBy(() -> JarPatch.create(next, next, patch))
                .withMessageContaining("same content");
        assertThat(patch).doesNotExist();
    }

    @Test
    void theSampleOfVersion1Applies() throws IOException {
        Files.write(
                patch,
                HexFormat.of()
                        .parseHex("5350445000011f8b08000000000000ff935ef56d99edaa3b4aa2e76696b6669bcb246f785c7f63ce"
                                + "e145f38fcf72ebfb7aa0d195bf87a34922e2b3b878dc8cdbed3d868fd6e6f99936f2155af6aa74f7"
                                + "5d8f75676060606180826cdde0630cc47118197812f57d1333f3f49273128b8b81a2b2d70e1f6160"
                                + "606c9ca3c020042218d999198bcf0930099fe36738270800fdbbd250a7000000"));
        offer(FlightJar.sha256(patch));
        try (ZipFile made = new ZipFile(folder.jar(boot().orElseThrow()).toFile())) {
            assertThat(made.getInputStream(made.getEntry("a/Main.class")))
                    .hasBinaryContent(entries(1).get("a/Main.class"));
        }
    }

    private void offer(String sha256) throws IOException {
        folder.offer("p", sha256, installed, Duration.ofHours(1));
    }

    private Optional<String> boot() throws IOException {
        return Boot.choose(folder, FlightJar.sha256(installed)).map(Boot.Choice::jar);
    }

    /** The main class does not deflate, and its versions differ in one byte. */
    private static Map<String, byte[]> entries(int version) {
        byte[] main = new byte[20_000];
        new Random(1).nextBytes(main);
        ByteBuffer.wrap(main).putInt(0xCAFEBABE).putInt(61).put(10_000, (byte) version);
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("META-INF/MANIFEST.MF", "Main-Class: a.Main\nSpindle-Jar: spindle-flight.jar\n".getBytes(UTF_8));
        entries.put("gone", new byte[3]);
        entries.put("emptied", new byte[3]);
        entries.put("a/Main.class", main);
        return entries;
    }

    private Path jar(String name, Map<String, byte[]> entries) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(state.resolve(name)))) {
            write(out, entries);
        }
        return state.resolve(name);
    }

    private static void write(ZipOutputStream out, Map<String, byte[]> entries) throws IOException {
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
            out.putNextEntry(new ZipEntry(entry.getKey()));
            out.write(entry.getValue());
        }
    }
}
