package io.sotto.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.session.Witness;
import io.sotto.system.support.Cli;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules for all the code that runs in a service. */
class ServiceRulesTest {
    private static final JavaClasses SERVICES = new ClassFileImporter()
            .importPaths(Stream.of(
                            "dataset",
                            "query",
                            "model",
                            "table",
                            "messaging",
                            "runtime",
                            "ledger",
                            "party",
                            "budget-accountant",
                            "query-gateway")
                    .map(module -> Cli.HOME.resolve("services/" + module + "/target/classes"))
                    .toList());

    @Test
    void noServiceFixesASeedOrWatchesSecrets() {
        assertThat(SERVICES.contain("io.sotto.party.TaskRunner")).isTrue();
        noClasses()
                .should()
                .callMethod(Session.class, "start", Channel.class, CoinSource.class, RandomGenerator.class)
                .orShould()
                .implement(Witness.class)
                .check(SERVICES);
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
                        "io.sotto.messaging..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "io.quarkus..", "jakarta..")
                .check(SERVICES);
    }
}
