package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.ops.Upload;

class FilesTest {
    @Test
    void anUploadResumesAfterAPowerCutAndComesDownTheSame() throws Exception {
        Mission mission = new Mission();
        byte[] content = new byte[5000];
        new Random(1).nextBytes(content);
        String begin = "file begin a.bin 5000 " + sha256(content);
        assertThat(mission.command(begin)).isEqualTo("done: at 0");
        assertThat(put(mission, content, 0)).isEqualTo("done: at 600");
        assertThat(put(mission, content, 1200)).isEqualTo("failed: a piece is missing: the file is at 600");
        assertThat(mission.command("file finish a.bin")).contains("is incomplete");
        assertThat(mission.command("file info a.bin")).isEqualTo("failed: there is no file a.bin");
        mission.fault("power-cut");
        mission.run(3);
        assertThat(mission.command(begin)).isEqualTo("done: at 600");
        for (int at = 300; at < content.length; at += 600) {
            assertThat(put(mission, content, at)).startsWith("done");
        }
        assertThat(mission.command("file finish a.bin")).isEqualTo("done: 5000 " + sha256(content));
        assertThat(mission.command("file list")).isEqualTo("done: a.bin 5000");

        assertThat(mission.command("file send a.bin 100 999999")).isEqualTo("done: at 5000");
        ByteArrayOutputStream down = new ByteArrayOutputStream();
        for (JsonNode piece : mission.on("file")) {
            byte[] data = piece.path("data").binaryValue();
            CRC32 crc = new CRC32();
            crc.update(data);
            assertThat(piece.path("crc32").asLong()).isEqualTo(crc.getValue());
            assertThat(piece.path("offset").asInt()).isEqualTo(100 + down.size());
            down.writeBytes(data);
        }
        assertThat(down.toByteArray()).isEqualTo(Arrays.copyOfRange(content, 100, 5000));
    }

    @Test
    void aDamagedUploadLeavesTheOldFileAndTheFolderKeepsItsBounds() throws Exception {
        Mission mission = new Mission("storage.files_mb=1");
        mission.file("a.bin", "old");
        mission.command("file begin a.bin 3 " + sha256(new byte[3]));
        put(mission, new byte[] {1, 2, 3}, 0);
        assertThat(mission.command("file finish a.bin")).contains("SHA-256 differs");
        assertThat(mission.station.files().read("a.bin", 9).orElseThrow())
                .asString()
                .isEqualTo("old");

        assertThat(mission.command("file begin b 600000 " + sha256(new byte[1])))
                .startsWith("done");
        assertThat(mission.command("file begin c 600000 " + sha256(new byte[1])))
                .contains("no room");
        assertThat(mission.command("file delete b")).startsWith("done");
        for (String name : List.of("../starts.a", "/etc/passwd", ".a.bin.draft", "a/b", "-rf", "x".repeat(65))) {
            assertThat(mission.command("file info " + name)).startsWith("refused: a file's name");
        }
        assertThat(mission.station.files().sizes()).containsOnlyKeys("a.bin");
    }

    @Test
    void anImageThatWouldNeverBeStartedIsRefused() {
        byte[] image = ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x8000)
                .putInt(4)
                .array();

        assertThatThrownBy(() -> Upload.check(WheelFamily.RW4, 0x2005_0000, image))
                .hasMessageContaining("start address is 0");
    }

    @Test
    void aWheelsImageGoesUpAndIsDumpedBackWithNoCycleLost() throws Exception {
        Mission mission = new Mission();
        byte[] image = new byte[3000];
        new Random(2).nextBytes(image);
        ByteBuffer.wrap(image)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x8000)
                .putInt(2988)
                .putInt(0x8001);
        mission.station.files().write("app.bin", image);
        mission.run(2);
        mission.command("arm wheel upload");
        assertThat(mission.command("wheel upload w2 app.bin")).contains("wheel lend w2");
        mission.command("wheel lend w2");
        mission.command("arm wheel upload");
        assertThat(mission.command("wheel upload w2 app.bin")).startsWith("done: 3000 bytes are verified");
        assertThat(mission.command("wheel dump w2 0x20050000 3000 back.bin")).startsWith("done");
        assertThat(mission.station.files().read("back.bin", 9999).orElseThrow()).isEqualTo(image);
        mission.run(4);
        assertThat(mission.value("bus.a.skipped").asLong(-1)).isZero();
    }

    private static String put(Mission mission, byte[] content, int at) throws IOException {
        byte[] piece = Arrays.copyOfRange(content, at, Math.min(content.length, at + 600));
        return mission.command(
                "file put a.bin " + at + " " + Base64.getEncoder().encodeToString(piece));
    }

    private static String sha256(byte[] content) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    }
}
