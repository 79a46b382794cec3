package spindle.flatsat.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import spindle.flatsat.internal.bench.Home;

/** {@code obc sim --plant} against a plant that shares no code with the flatsat's. */
class ExternalPlantTest {
    private interface Script {
        void play(BufferedReader in, Writer out) throws IOException;
    }

    private static final double[] MOMENTS = {0.325, 0.276, 0.178};
    private static final int[][] AXES = {{1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}, {1, -1, 1}};

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();
    private final Random random = new Random(1);
    private Vector3D sun = new Vector3D(0.6, 0, 0.8);
    private Vector3D rate = new Vector3D(0.2, -0.1, 0.15);

    @Test
    void theSunIsFoundWithNoOrbitOrUtcAndTheRunEndsWhenThePlantCloses() throws Exception {
        assertThat(sim(this::fly)).as(said.toString()).isZero();
        assertThat(Math.toDegrees(Vector3D.angle(sun, Vector3D.MINUS_K))).isLessThan(0.3);
        assertThat(folder.resolve("out/summary.json")).content().contains("\"simulated_s\":120.0");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("Body rate as measured", "Pointing error as estimated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello                         | is not JSON
            {"t": 0.5}                    | each step must be 0.1 s
            {"t": 0.1, "gyro": [1, 2]}    | neither three numbers nor null
            {"t": 0.1, "utc": "noon"}     | is not like 2026
            {"t": 0.1, "sun_cells": [1]}  | neither six numbers nor null
            """)
    void aLineThatBreaksTheProtocolIsNamed(String line, String why) throws Exception {
        assertThat(sim((in, out) -> {
                    out.append("{\"t\": 0}\r\n").append(line).append("\n").flush();
                    in.lines().forEach(answer -> assertThat(answer).contains("wheel_torque"));
                }))
                .isOne();
        assertThat(said.toString()).contains("line 2 from the plant", why);
    }

    @Test
    void cellsTemperaturesAndStarsReachFlight() throws Exception {
        Script still = (in, out) -> {
            for (int step = 0; step < 100; step++) {
                out.write("{\"t\": " + step / 10.0 + ", \"gyro\": " + noisy(Vector3D.ZERO, 1e-3) + ", \"sun\": null,"
                        + " \"sun_cells\": [0.6, 0, 0, 0.8, 0, 0], \"gyro_temp_c\": 31.5, \"mag_temp_c\": 7.25,"
                        + " \"attitude\": [0.8, " + 1e-5 * random.nextGaussian() + ", 0.6, 0]}\n");
                out.flush();
                in.readLine();
            }
        };
        assertThat(sim(still, """
                config_file = '%s'
                config.star_tracker.driver = 'sim'
                expect = [
                  { channel = 'sun.y', min = -0.801, max = -0.799, when = 'last' },
                  { channel = 'gyro.temp_c', equals = 31.5, when = 'last' },
                  { channel = 'mag.temp_c', equals = 7.25, when = 'last' },
                  { channel = 'adcs.q.y', min = 0.599, max = 0.601, when = 'last' },
                ]""".formatted(
                        Home.flatsatConfig().resolveSibling("chips.toml").toAbsolutePath())))
                .as(said.toString())
                .isZero();
    }

    /** Euler's equations in body axes, by small Euler steps. */
    private void fly(BufferedReader in, Writer out) throws IOException {
        Vector3D wheels = Vector3D.ZERO;
        for (int step = 0; step < 1200; step++) {
            out.write(
                    "{\"t\": " + step / 10.0 + ", \"utc\": null, \"battery_v\": 12, \"payload_temp_c\": 20, \"gyro\": "
                            + noisy(rate.add(new Vector3D(0.002, -0.002, 0.001)), 3.5e-4) + ", \"sun\": "
                            + noisy(sun, 0.0087) + "}\n");
            out.flush();
            JsonNode torques = new ObjectMapper().readTree(in.readLine()).get("wheel_torque");
            Vector3D torque = Vector3D.ZERO;
            for (int i = 0; i < 4; i++) {
                torque = torque.add(
                        torques.get(i).asDouble(), new Vector3D(AXES[i][0], AXES[i][1], AXES[i][2]).normalize());
            }
            for (int i = 0; i < 50; i++) {
                Vector3D own =
                        new Vector3D(MOMENTS[0] * rate.getX(), MOMENTS[1] * rate.getY(), MOMENTS[2] * rate.getZ());
                Vector3D net = own.add(wheels).crossProduct(rate).subtract(torque);
                sun = sun.add(0.002, sun.crossProduct(rate)).normalize();
                rate = rate.add(
                        0.002, new Vector3D(net.getX() / MOMENTS[0], net.getY() / MOMENTS[1], net.getZ() / MOMENTS[2]));
                wheels = wheels.add(0.002, torque);
            }
        }
    }

    private String noisy(Vector3D truth, double sigma) {
        return Arrays.toString(Arrays.stream(truth.toArray())
                .map(part -> part + sigma * random.nextGaussian())
                .toArray());
    }

    private int sim(Script script) throws Exception {
        return sim(script, "at = [{ t = 1, command = 'adcs point sun' }]");
    }

    private int sim(Script script, String lines) throws Exception {
        Path scenario = Files.writeString(
                folder.resolve("s.toml"), "duration_s = 999\nconfig.payload.autostart = false\n" + lines);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            FutureTask<Boolean> plant = new FutureTask<>(() -> {
                try (Socket socket = server.accept()) {
                    script.play(
                            new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)),
                            new OutputStreamWriter(socket.getOutputStream(), UTF_8));
                }
                return true;
            });
            new Thread(plant).start();
            CommandLine obc =
                    BenchMain.commandLine().setOut(new PrintWriter(said)).setErr(new PrintWriter(said));
            int status = obc.execute(
                    "sim",
                    scenario.toString(),
                    "--out",
                    folder.resolve("out").toString(),
                    "--plant",
                    "127.0.0.1:" + server.getLocalPort());
            plant.get(30, TimeUnit.SECONDS);
            return status;
        }
    }
}
