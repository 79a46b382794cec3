package spindle.app.internal.update;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;

/** Checks on a jar, none of which runs any of its code. */
final class FlightJar {
    private static final String KIND = "spindle-flight.jar";
    private static final int JAVA_TO_CLASS_VERSION = 44;

    private FlightJar() {}

    static String sha256(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = digest();
            byte[] chunk = new byte[1 << 16];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                digest.update(chunk, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        }
    }

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Returns the main class of a flight jar that has the given hash and that this Java can run. */
    static String verify(Path file, String sha256) throws IOException {
        String found = sha256(file);
        if (!found.equals(sha256)) {
            throw new IOException("its SHA-256 is " + found);
        }
        try (JarFile jar = new JarFile(file.toFile())) {
            Attributes manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes();
            String main = String.valueOf(manifest.getValue(Attributes.Name.MAIN_CLASS));
            JarEntry entry = jar.getJarEntry(main.replace('.', '/') + ".class");
            if (!KIND.equals(manifest.getValue("Spindle-Jar")) || entry == null) {
                throw new IOException("it is not a flight jar; send target/" + KIND);
            }
            try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
                int needs = (int) (in.readLong() & 0xFFFF) - JAVA_TO_CLASS_VERSION;
                if (needs > Runtime.version().feature()) {
                    throw new IOException("it needs Java " + needs + ", and this is "
                            + Runtime.version().feature());
                }
            }
            return main;
        } catch (ZipException e) {
            throw new IOException("it is not a jar: " + e.getMessage(), e);
        }
    }
}
