package spindle.flatsat.compatibility;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/**
 * A module of the source tree, found through the poms so that its folder may move.
 *
 * @param dependencies the artifact names that a user of this module gets on the compile class path
 * @param publicSources the class names of its source files outside the internal packages
 */
record MavenModule(
        String group, String artifact, String packaging, List<String> dependencies, List<String> publicSources) {
    static List<MavenModule> all() throws Exception {
        List<MavenModule> modules = new ArrayList<>();
        read(Path.of(System.getProperty("spindle.home")), modules);
        return modules;
    }

    /** Lists the coordinates, and the public packages that a dependency on each module gives. */
    static Listing listing() throws Exception {
        Listing listing = new Listing();
        List<MavenModule> all = all();
        for (MavenModule module : all) {
            String coordinates = module.group + ":" + module.artifact + ":" + module.packaging;
            listing.offers(coordinates);
            if (module.packaging.equals("jar")) {
                module.reachableSources(all)
                        .forEach(name ->
                                listing.offers(coordinates + " gives " + name.substring(0, name.lastIndexOf('.'))));
            }
        }
        return listing;
    }

    private Stream<String> reachableSources(List<MavenModule> all) {
        return Stream.concat(
                publicSources.stream(),
                all.stream()
                        .filter(other -> dependencies.contains(other.artifact))
                        .flatMap(other -> other.reachableSources(all)));
    }

    private static void read(Path folder, List<MavenModule> into) throws Exception {
        Document pom = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("pom.xml").toFile());
        into.add(new MavenModule(
                texts(pom, "/project/groupId | /project[not(groupId)]/parent/groupId")
                        .get(0),
                texts(pom, "/project/artifactId").get(0),
                texts(pom, "/project/packaging").stream().findFirst().orElse("jar"),
                texts(
                        pom,
                        "/project/dependencies/dependency[not(scope) or scope='compile'][not(optional='true')]/artifactId"),
                publicSources(folder.resolve("src/main/java"))));
        for (String module : texts(pom, "/project/modules/module")) {
            read(folder.resolve(module), into);
        }
    }

    private static List<String> texts(Document pom, String path) throws Exception {
        NodeList nodes =
                (NodeList) XPathFactory.newDefaultInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent().strip())
                .toList();
    }

    private static List<String> publicSources(Path root) throws IOException {
        if (Files.notExists(root)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
                    .filter(name -> name.matches("spindle\\.[\\w.]+\\.java") && !name.contains(".internal."))
                    .map(name -> name.substring(0, name.length() - ".java".length()))
                    .toList();
        }
    }
}
