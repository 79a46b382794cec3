package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.FileChunk;
import spindle.link.internal.KeyFiles;

/**
 * Moves files up and down. Each way, a transfer that was cut short goes on from where it stopped. It is in binary, unless
 * the spacecraft's program is too old for that; the pieces then go as text.
 */
public final class FileTransfer {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}");
    private static final Pattern RESUME = Pattern.compile("at (\\d{1,18})");
    private static final Pattern INFO = Pattern.compile("(\\d{1,18}) ([0-9a-f]{64})");
    private static final int PIECE_BYTES = 600;
    private static final int SPAN_BYTES = 16 * 1024;
    private static final int WINDOW = 8;
    private static final int SLOW_WINDOW = 3;
    private static final int TRIES = 4;
    private static final String UNKNOWN_COMMAND = "there is no such command";

    /** Hears how many bytes are across. */
    public interface Progress {
        void at(long bytes, long size);
    }

    /** Says that the link has stopped a transfer, which a later attempt can finish. */
    public static final class Interrupted extends IOException {
        private static final long serialVersionUID = 1;

        Interrupted(String words) {
            super(words);
        }
    }

    private final CommandSession contact;
    private final CommandKey key;
    private final Progress progress;

    public FileTransfer(CommandSession contact, CommandKey key, Progress progress) {
        this.contact = contact;
        this.key = key;
        this.progress = progress;
    }

    /** Returns the name, or throws an IllegalArgumentException that states the rule. */
    public static String checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("\"" + name + "\" cannot name a file on board; give 1 to 64 letters,"
                    + " digits, dots, _ and -, starting with neither a dot nor -");
        }
        return name;
    }

    /** Sends a file up, and returns its SHA-256 once the spacecraft has found the same. */
    public String put(Path file, String name) throws IOException, InterruptedException {
        String sum = sha256(file);
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long size = in.length();
            String begin = "file begin " + checkName(name) + " " + size + " " + sum;
            long at = putInBinary(in, name, sum) ? size : resume(begin, size);
            for (int failures = 0; at < size; ) {
                Optional<Outcome> failure = stream(in, name, at);
                long reached = failure.isEmpty() ? size : resume(begin, size);
                failures = reached > at ? 0 : failures + 1;
                if (failures == TRIES) {
                    throw stopped("file put", failure.orElseThrow());
                }
                at = reached;
            }
            progress.at(size, size);
            Outcome finish = contact.run("file finish " + name, key);
            // If only the answer was lost, the file is there.
            if (!finish.done()
                    && (finish instanceof Outcome.Answered
                            || !insist("file info " + name).equals(size + " " + sum))) {
                throw stopped("file finish", finish);
            }
        }
        return sum;
    }

    /** Fetches a file, and returns its SHA-256. Until that is right, the bytes are in a file beside the target. */
    public String get(String name, Path target) throws IOException, InterruptedException {
        return get(name, target, false);
    }

    /** The same, and if the flag is set, it replaces a target that holds no key. */
    public String get(String name, Path target, boolean replace) throws IOException, InterruptedException {
        Matcher info = answer(INFO, "file info " + checkName(name));
        long size = Long.parseLong(info.group(1));
        String sum = info.group(2);
        Path part = target.resolveSibling(target.getFileName() + "." + sum.substring(0, 8) + ".part");
        try (RandomAccessFile out = new RandomAccessFile(part.toFile(), "rw")) {
            out.seek(out.length());
            getInBinary(name, size, out);
            for (int failures = 0; out.length() < size; ) {
                long at = out.length();
                progress.at(at, size);
                long end = Math.min(size, at + SPAN_BYTES);
                insist("file send " + name + " " + at + " " + (end - at), end - at);
                receive(name, out, end);
                failures = out.length() > at ? 0 : failures + 1;
                if (failures == TRIES) {
                    throw new IOException("no undamaged piece of " + name + " is arriving; run this again to resume");
                }
            }
            out.getFD().sync();
        }
        progress.at(size, size);
        if (!sha256(part).equals(sum)) {
            Files.delete(part);
            throw new IOException(name + " does not match its checksum, so it may have changed; run this again");
        }
        // A transfer can take hours, in which the name may have been given to another file.
        if (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(target + " exists, so the file stays in " + part + "; give --force to replace it");
        }
        try {
            KeyFiles.refuseToReplace(target);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        return sum;
    }

    /** Returns false if the spacecraft does not know how. */
    private boolean putInBinary(RandomAccessFile in, String name, String sum) throws IOException, InterruptedException {
        long size = in.length();
        String open = "file receive " + name + " " + size + " " + sum;
        for (int failures = 0; failures < TRIES; ) {
            contact.awaitTransport();
            long began = System.nanoTime();
            Outcome opened = contact.run(open, key);
            if (unknown(opened)) {
                return false;
            }
            Matcher at = RESUME.matcher(opened.words());
            if (!opened.done() || !at.matches()) {
                failures++;
                if (!passing(opened) || failures == TRIES) {
                    throw stopped("file receive", opened);
                }
                continue;
            }
            long from = Math.min(size, Long.parseLong(at.group(1)));
            long reached = new ChunkUpload(contact, key, in, FileChunk.transferOf(name, size, sum), progress)
                    .send(from, (double) (System.nanoTime() - began) / 1e9);
            if (reached == size) {
                return true;
            }
            failures = reached > from ? 0 : failures + 1;
        }
        throw new Interrupted(
                "the spacecraft answers commands, but confirms no chunk of " + name + "; its disk may be full,"
                        + " or the broker may not allow the topics chunk and receipt. Then run this again to resume");
    }

    /** Leaves the file as it is if the spacecraft does not know how. */
    private void getInBinary(String name, long size, RandomAccessFile out) throws IOException, InterruptedException {
        PieceDownload download = new PieceDownload(contact, key, name, size, out, progress);
        for (int failures = 0; out.length() < size; ) {
            contact.awaitTransport();
            long before = download.pieces();
            Outcome outcome = download.fetch();
            if (unknown(outcome)) {
                return;
            }
            failures = download.pieces() > before ? 0 : failures + 1;
            if (failures == TRIES) {
                throw outcome.done()
                        ? new Interrupted("no undamaged piece of " + name + " is arriving; run this again to resume")
                        : stopped("file fetch", outcome);
            }
        }
    }

    private static boolean unknown(Outcome outcome) {
        return !outcome.done()
                && outcome instanceof Outcome.Answered
                && outcome.words().startsWith(UNKNOWN_COMMAND);
    }

    /** Another station's command may have slipped in between. */
    private static boolean passing(Outcome outcome) {
        return outcome instanceof Outcome.Unanswered || outcome.words().startsWith(CommandGate.COUNTER_USED);
    }

    /** Sends the rest of a file, a few pieces ahead of their answers. Returns the first answer that is not done. */
    private Optional<Outcome> stream(RandomAccessFile in, String name, long from)
            throws IOException, InterruptedException {
        long size = in.length();
        Deque<Commander.Sent> window = new ArrayDeque<>();
        in.seek(from);
        for (long sent = from, done = from; done < size; done += PIECE_BYTES) {
            progress.at(done, size);
            for (; sent < size && window.size() < (contact.slow() ? SLOW_WINDOW : WINDOW); sent += PIECE_BYTES) {
                byte[] piece = new byte[(int) Math.min(PIECE_BYTES, size - sent)];
                in.readFully(piece);
                window.add(contact.send(
                        "file put " + name + " " + sent + " "
                                + Base64.getEncoder().encodeToString(piece),
                        key));
            }
            Outcome outcome = window.remove().await();
            if (!outcome.done()) {
                return Optional.of(outcome);
            }
        }
        return Optional.empty();
    }

    private void receive(String name, RandomAccessFile out, long end) throws IOException, InterruptedException {
        JsonNode piece;
        while (out.length() < end && (piece = contact.piece()) != null) {
            if (name.equals(piece.path("name").textValue())
                    && piece.path("offset").asLong(-1) == out.length()) {
                out.write(soundData(piece));
            }
        }
    }

    /** Returns a piece's bytes, or none if they are damaged. */
    private static byte[] soundData(JsonNode piece) {
        try {
            byte[] data = Base64.getDecoder().decode(piece.path("data").asText());
            CRC32 crc = new CRC32();
            crc.update(data);
            return crc.getValue() == piece.path("crc32").asLong(-1) ? data : new byte[0];
        } catch (IllegalArgumentException notBase64) {
            return new byte[0];
        }
    }

    private long resume(String begin, long size) throws IOException, InterruptedException {
        return Math.min(size, Long.parseLong(answer(RESUME, begin).group(1)));
    }

    private Matcher answer(Pattern form, String command) throws IOException, InterruptedException {
        String words = insist(command);
        Matcher answer = form.matcher(words);
        if (!answer.matches()) {
            throw new IOException(command + ": the answer cannot be understood: " + Messages.printable(words));
        }
        return answer;
    }

    private String insist(String command) throws IOException, InterruptedException {
        return insist(command, 0);
    }

    /** Runs a command that does no harm if it runs twice, until it is answered. */
    private String insist(String command, long bytesDown) throws IOException, InterruptedException {
        for (int tries = 1; ; tries++) {
            contact.awaitTransport();
            Outcome outcome = contact.run(command, key, bytesDown);
            if (outcome.done()) {
                return outcome.words();
            }
            if (!passing(outcome) || tries == TRIES) {
                throw stopped(command, outcome);
            }
        }
    }

    private static IOException stopped(String command, Outcome outcome) {
        String words = command + ": " + outcome.line();
        return outcome instanceof Outcome.Unanswered
                ? new Interrupted(words + "; run this again to resume")
                : new IOException(words);
    }

    private static String sha256(Path file) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
