package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "new", description = "Writes a mission project, with a heater, a gyro driver, a payload and tests.")
final class NewCommand implements Callable<Integer> {
    /** How the example's pom names the folder of the jars, while it lies in a checkout. */
    private static final String JARS_IN_EXAMPLE = "${basedir}/../../target";

    /** What someone who has tried the example in place leaves in it. */
    private static final Pattern LEFT_BY_USE = Pattern.compile("(target|out|state|\\.idea)/.*|.*\\.(key|iml)");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "The project's folder. No file in it is replaced.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        Path home = Path.of(System.getProperty("spindle.home", "")).toRealPath();
        Path example = home.resolve("examples/mission");
        Path jars = Files.exists(home.resolve("spindle-bench.jar")) ? home : home.resolve("target");
        List<Path> files = filesOf(example);
        for (Path file : files) {
            checkFree(file);
        }
        for (Path file : files) {
            String text = Files.readString(example.resolve(file));
            if (file.toString().equals("pom.xml")) {
                text = text.replace(
                        JARS_IN_EXAMPLE, jars.toString().replace("&", "&amp;").replace("<", "&lt;"));
            }
            Path copy = folder.toAbsolutePath().resolve(file);
            Files.createDirectories(copy.getParent());
            Files.writeString(copy, text, StandardOpenOption.CREATE_NEW);
            if (text.startsWith("#!") && !copy.toFile().setExecutable(true, false)) {
                spec.commandLine().getErr().println("obc: " + copy + " cannot be made executable; run it with bash");
            }
        }
        spec.commandLine()
                .getOut()
                .println("wrote a mission to " + folder + "; in that folder, run `mvn verify` and read README.md");
        return 0;
    }

    private static List<Path> filesOf(Path example) throws IOException {
        try (Stream<Path> paths = Files.walk(example)) {
            return paths.filter(Files::isRegularFile)
                    .map(example::relativize)
                    .filter(file -> !LEFT_BY_USE.matcher(file.toString()).matches())
                    .sorted()
                    .toList();
        }
    }

    private void checkFree(Path file) throws IOException {
        for (Path part = file; part != null; part = part.getParent()) {
            Path path = folder.resolve(part);
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && (part.equals(file) || !Files.isDirectory(path))) {
                throw new IOException(path + " exists already, so nothing was written; move it, or name a new folder");
            }
        }
    }
}
