package io.sotto.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.session.Witness;
import io.sotto.system.support.Cli;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules for all the code that runs in a service. */
class ServiceRulesTest {
    private static final JavaClasses SERVICES = new ClassFileImporter()
            .importPaths(Stream.of(
                            "services/lib/dataset",
                            "services/lib/table",
                            "services/lib/messaging",
                            "services/lib/kafka",
                            "services/lib/ledger",
                            "services/lib/runtime",
                            "services/lib/ledger-runtime",
                            "services/releases/api",
                            "services/releases/query",
                            "services/releases/model",
                            "services/releases/kinds",
                            "services/party",
                            "services/budget-accountant",
                            "services/query-gateway")
                    .map(ServiceRulesTest::classesOf)
                    .toList());

    @Test
    void noServiceFixesASeedOrWatchesSecrets() {
        assertThat(SERVICES.contain("io.sotto.party.PlanRunner")).isTrue();
        noClasses()
                .should()
                .callMethod(Session.class, "start", Channel.class, CoinSource.class, RandomGenerator.class)
                .orShould()
                .implement(Witness.class)
                .check(SERVICES);
    }

    @Test
    void noServiceNamesAKindOfRelease() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.sotto.query..", "io.sotto.model..", "io.sotto.release.kinds")
                .should()
                .dependOnClassesThat(resideInAnyPackage("io.sotto.query..", "io.sotto.model..")
                        .and(not(simpleName("Pace"))))
                .check(SERVICES);
    }

    @Test
    void theTimeOfDayComesFromOneInjectedClock() {
        noClasses()
                .that()
                .doNotHaveSimpleName("FederationBeans")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Clock.class, "systemUTC")
                .check(SERVICES);
    }

    @Test
    void theCommandsPackagesHaveNoCycles() {
        slices().matching("io.sotto.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPath(classesOf("tools/cli")));
    }

    @Test
    void onlyAPartyTouchesRows() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.sotto.table..", "io.sotto.party..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.sotto.table..", "org.duckdb..")
                .check(SERVICES);
    }

    @Test
    void plansAndMessagesKnowNothingOfKafkaOrQuarkus() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.sotto.dataset..",
                        "io.sotto.query..",
                        "io.sotto.model..",
                        "io.sotto.table..",
                        "io.sotto.messaging..",
                        "io.sotto.release..",
                        "io.sotto.ledger")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "io.quarkus..", "jakarta..")
                .check(SERVICES);
    }

    private static Path classesOf(String module) {
        return Cli.HOME.resolve(module + "/target/classes");
    }
}
