package spindle.flatsat;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import spindle.app.Extension;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("spindle");

    /** The classes of the flight jar that stand between its logic and the real world. */
    private static final String EDGE =
            "spindle\\.(app\\.internal\\.(host|cli|update)\\..*|settings\\..*|app\\.internal\\.(platform\\.ProcessExit|config\\.SettingsTypes)|board\\..*"
                    + "|scheduler\\.(Scheduler|MonotonicClock)|watchdog\\.internal\\.(WatchdogThread|KickForwarder|WatchdogDevice)"
                    + "|storage\\.internal\\.FolderDisk|link\\.internal\\.(Mqtt|Broker|Outbox|Clipped|CommandKey|KeyFiles|downlink\\.(MqttLink|LinkProbe)).*)";

    private static final Pattern REAL_WORLD = Pattern.compile("java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(.*"
            + "|java\\.time\\.\\w+\\.now\\(.*|java\\.time\\.Clock\\..*|java\\.lang\\.Thread\\..*|java\\.util\\.Timer\\..*"
            + "|java\\.lang\\.Object\\.wait.*|java\\.util\\.concurrent\\.(locks\\.LockSupport|Executors|CompletableFuture)\\..*"
            + "|java\\.nio\\.file\\.Files\\..*|java\\.net\\..*Socket.*|java\\.lang\\.Math\\.random.*"
            + "|java\\.security\\.SecureRandom\\..*");

    /** Each module's packages, from the lowest floor up. The first pattern that fits a class counts. */
    private static final List<Floor> FLOORS = List.of(
            new Floor(1, "scheduler"),
            new Floor(1, "storage"),
            new Floor(1, "board"),
            new Floor(1, "settings"),
            new Floor(1, "adcs"),
            new Floor(1, "modes"),
            new Floor(2, "wheel"),
            new Floor(2, "watchdog"),
            new Floor(2, "telemetry"),
            // It is on the same floor as the driver, so that neither can use the code that it checks.
            new Floor(2, "emulator"),
            new Floor(3, "link"),
            new Floor(4, "app(?=\\.[A-Z]|\\.package)|app\\.internal\\.(runtime|dispatch|state)"),
            new Floor(5, "redundancy"),
            new Floor(5, "wheeltool"),
            new Floor(6, "app"),
            new Floor(6, "ground"),
            new Floor(7, "flatsat"));

    /** The packages of obc-app that are no component: what all components share, and what assembles and runs them. */
    private static final Set<String> SHARED = Set.of("runtime", "dispatch", "state", "config", "platform", "port");

    private static final Set<String> ASSEMBLY = Set.of("flight", "coordination", "host", "cli");

    private record Floor(int number, String packages) {
        static Optional<Floor> of(JavaClass type) {
            return FLOORS.stream()
                    .filter(module -> type.getName().matches("spindle\\.(" + module.packages + ")\\..*"))
                    .findFirst();
        }
    }

    @Test
    void importsPointToLowerFloorsOnly() {
        Map<JavaClass, Floor> modules = new HashMap<>();
        ALL.forEach(type ->
                modules.put(type, Floor.of(type).orElseThrow(() -> new AssertionError(type + " is on no floor"))));
        assertThat(dependencies((from, to) -> modules.containsKey(to)
                        && !modules.get(to).equals(modules.get(from))
                        && modules.get(to).number() >= modules.get(from).number()))
                .isEmpty();
    }

    @Test
    void redundancyKnowsNothingOfWheelsOrModes() {
        noClasses()
                .that()
                .resideInAPackage("spindle.redundancy..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("spindle.wheel..", "spindle.modes..", "spindle.adcs..")
                .check(ALL);
    }

    @Test
    void noPackageTakesPartInACycle() {
        // A library's released package holds both its value types and the class that fronts its internal packages.
        slices().matching("spindle.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("spindle.adcs"), resideInAPackage("spindle.adcs.internal.."))
                .ignoreDependency(resideInAPackage("spindle.wheel"), resideInAPackage("spindle.wheel.internal.."))
                .check(ALL);
    }

    @Test
    void aComponentImportsNoOtherAndNothingSharedImportsOne() {
        assertThat(dependencies((from, to) -> !part(from).isEmpty()
                        && !ASSEMBLY.contains(part(from))
                        && !part(to).isEmpty()
                        && !SHARED.contains(part(to))
                        && !part(to).equals(part(from))))
                .isEmpty();
    }

    @Test
    void everyComponentIsInTheTopology() {
        Set<String> listed = ALL.get("spindle.app.internal.flight.Topology").getDirectDependenciesFromSelf().stream()
                .map(Dependency::getTargetClass)
                .filter(type -> type.isAssignableTo(Extension.class))
                .map(ArchitectureTest::part)
                .collect(Collectors.toSet());
        assertThat(ALL.stream().map(ArchitectureTest::part).distinct())
                .allMatch(part ->
                        part.isEmpty() || SHARED.contains(part) || ASSEMBLY.contains(part) || listed.contains(part));
    }

    private static List<String> dependencies(BiPredicate<JavaClass, JavaClass> forbidden) {
        return ALL.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(each -> forbidden.test(
                        each.getOriginClass(), each.getTargetClass().getBaseComponentType()))
                .map(Dependency::getDescription)
                .toList();
    }

    /** Returns the word after {@code spindle.app.internal} in a class's package, or nothing. */
    private static String part(JavaClass type) {
        String[] words = type.getPackageName().split("\\.", -1);
        return type.getName().startsWith("spindle.app.internal.") ? words[3] : "";
    }

    @Test
    void flightLogicReadsNoSystemClockSleepsNowhereStartsNoThreadAndOpensNothing() {
        noClasses()
                .that(named(
                        "flight logic",
                        name -> !name.matches(EDGE)
                                && !name.matches("spindle\\.(flatsat|ground|emulator|wheeltool)\\..*")))
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "the real world",
                        (JavaAccess<?> access) -> REAL_WORLD
                                .matcher(access.getTarget().getFullName())
                                .matches()))
                .check(ALL);
    }

    private static DescribedPredicate<JavaClass> named(String what, Predicate<String> test) {
        return DescribedPredicate.describe(what, type -> test.test(type.getName()));
    }
}
