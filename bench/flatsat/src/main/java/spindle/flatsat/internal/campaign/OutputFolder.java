package spindle.flatsat.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import spindle.telemetry.internal.Json;

/** Where a campaign writes. It replaces no file but an earlier campaign's summary and results. */
final class OutputFolder {
    private final Path folder;
    private final Path summary;
    private final Path results;

    /** Refuses at once a folder in which the summary could not be written. */
    OutputFolder(Path folder, Shard shard) throws IOException {
        this.folder = Files.createDirectories(folder);
        summary = folder.resolve("summary" + shard.suffix() + ".json");
        results = folder.resolve("results" + shard.suffix() + ".jsonl");
        if (Files.exists(summary, LinkOption.NOFOLLOW_LINKS) && !isSummary(summary)) {
            throw new IOException(
                    summary + " is not a campaign's summary, and is left as it is; move it, or use another --out");
        }
    }

    Path results() {
        return results;
    }

    /** An earlier verdict must not stand beside this campaign's results, should this one be cut short. */
    void forgetSummary() throws IOException {
        Files.deleteIfExists(summary);
    }

    void writeSummary(String json) throws IOException {
        Files.writeString(summary, json + "\n");
    }

    /** Writes what shows a failure, under a name that no file with another content has. */
    Path keep(Result failure) throws IOException {
        String stem = failure.name().replaceAll("[^\\w.-]+", "-");
        String ending = failure.breaches().get(0).rule().equals(Result.Breach.REDUNDANCY) ? ".txt" : ".toml";
        byte[] content = failure.evidence().getBytes(UTF_8);
        for (int copy = 1; ; copy++) {
            Path file = folder.resolve(stem + (copy == 1 ? "" : "." + copy) + ending);
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                return Files.write(file, content, StandardOpenOption.CREATE_NEW);
            }
            if (Files.isRegularFile(file)
                    && Files.size(file) == content.length
                    && Arrays.equals(Files.readAllBytes(file), content)) {
                return file;
            }
        }
    }

    private static boolean isSummary(Path file) {
        try {
            return Json.object(Files.readAllBytes(file))
                    .keySet()
                    .containsAll(List.of("format", "computers", "uncovered", "failures"));
        } catch (IOException e) {
            return false;
        }
    }
}
