package spindle.flatsat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("spindle");

    /** The classes of the flight jar that stand between its logic and the real world. */
    private static final String EDGE = "spindle\\.(app\\.internal\\.(host|cli|toml)\\..*|board\\..*"
            + "|scheduler\\.(Scheduler|MonotonicClock)|watchdog\\.internal\\.(WatchdogThread|Feeder|WatchdogDevice)"
            + "|storage\\.internal\\.FolderDisk|link\\.internal\\.(Mqtt|Broker|Outbox|Clipped|CommandKey).*)";

    private static final Pattern REAL_WORLD = Pattern.compile("java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(.*"
            + "|java\\.time\\.\\w+\\.now\\(.*|java\\.time\\.Clock\\..*|java\\.lang\\.Thread\\..*|java\\.util\\.Timer\\..*"
            + "|java\\.lang\\.Object\\.wait.*|java\\.util\\.concurrent\\.(locks\\.LockSupport|Executors|CompletableFuture)\\..*"
            + "|java\\.nio\\.file\\.Files\\..*|java\\.net\\..*Socket.*|java\\.lang\\.Math\\.random.*"
            + "|java\\.security\\.SecureRandom\\..*");

    @ParameterizedTest
    @CsvSource(textBlock = """
            scheduler,
            adcs,
            modes,
            storage,
            board,
            telemetry, storage
            watchdog,  scheduler storage
            wheel,     board
            link,      telemetry storage board
            ground,    link telemetry storage
            app,       scheduler adcs modes storage board telemetry watchdog wheel link
            """)
    void importsPointDownOnly(String module, String allowed) {
        String own = "spindle\\.(" + module + (allowed == null ? "" : "|" + allowed.replace(' ', '|')) + ")\\..*";
        noClasses()
                .that()
                .resideInAPackage("spindle." + module + "..")
                .should()
                .dependOnClassesThat(
                        named("of a module not below it", name -> name.startsWith("spindle.") && !name.matches(own)))
                .check(ALL);
    }

    @Test
    void flightLogicReadsNoSystemClockSleepsNowhereStartsNoThreadAndOpensNothing() {
        noClasses()
                .that(named(
                        "flight logic",
                        name -> !name.matches(EDGE) && !name.matches("spindle\\.(flatsat|ground)\\..*")))
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "the real world",
                        (JavaAccess<?> access) -> REAL_WORLD
                                .matcher(access.getTarget().getFullName())
                                .matches()))
                .check(ALL);
    }

    @Test
    void theEmulatorSharesNoCodeWithTheDriver() {
        noClasses()
                .that()
                .resideInAPackage("spindle.flatsat.internal.emulator..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("spindle.wheel..")
                .check(ALL);
    }

    private static DescribedPredicate<JavaClass> named(String what, Predicate<String> test) {
        return DescribedPredicate.describe(what, type -> test.test(type.getName()));
    }
}
