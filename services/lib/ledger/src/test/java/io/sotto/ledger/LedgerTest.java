package io.sotto.ledger;

import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgres"})
@Tag("slow")
class LedgerTest {
    private static final String UNIT = "privacy_unit: {column: p, max_rows: 4, max_holders: 2},";
    private static final String PEOPLE = "{name: t, budget: {epsilon: 1, delta: 1e-6}, missing: ['-9'], " + UNIT
            + " columns: {p: {type: id, source: Patient}, v: {type: id}}}";

    private final Budgets budgets = new Budgets("the test", new Limits() {}, Clock.systemUTC());

    @Parameter
    String engine;

    private DatabaseAddress address;
    private Database database;
    private Dataset dataset;

    @BeforeEach
    void open(@TempDir Path directory) {
        address = TestPlace.empty(engine, directory.resolve("a b?c%20")).address();
        database = Database.open(address, "ledger", "owner");
        declare("t", "1");
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aBudgetOfOneIsSpentAsATenthAndNineTenths() {
        assertThat(List.of(charge(database, "0.1"), charge(database, "0.9"), charge(database, "1e-30")))
                .containsExactly(true, true, false);
        assertThat(balance().remaining().epsilon()).isZero();
    }

    @Test
    void twoProcessesChargingAtOnceNeverOverspend() {
        try (Database replica = Database.open(address, "ledger", "owner")) {
            List<CompletableFuture<Boolean>> charges = IntStream.range(0, 40)
                    .mapToObj(index -> CompletableFuture.supplyAsync(
                            () -> charge(index % 2 == 0 ? database : replica, "0.06"),
                            task -> new Thread(task).start()))
                    .toList();
            assertThat(charges.stream().filter(CompletableFuture::join)).hasSize(16);
        }
        assertThat(balance().spent().epsilon()).isEqualByComparingTo("0.96");
    }

    @Test
    void aFailedTransactionLeavesNothing() {
        assertThatThrownBy(() -> database.run(transaction -> {
                    budgets.charge(transaction, dataset, request("q", "0.5"));
                    transaction.update("INSERT INTO nowhere VALUES (1)");
                }))
                .isInstanceOf(LedgerException.class);
        assertThat(balance().spent().epsilon()).isZero();
    }

    @Test
    void aFailureInASharedCommitUndoesOnlyItself() throws InterruptedException {
        List<Thread> callers = new ArrayList<>();
        List<String> acknowledged = new CopyOnWriteArrayList<>();
        // While this holds the ledger, the three queue up for one commit.
        database.run(holding -> {
            for (String epsilon : List.of("0.1", "0.2", "0.4")) {
                Thread caller = new Thread(() -> {
                    try {
                        database.run(transaction -> {
                            budgets.charge(transaction, dataset, request(epsilon, epsilon));
                            if (epsilon.equals("0.2")) {
                                transaction.update("INSERT INTO nowhere VALUES (1)");
                            }
                        });
                        acknowledged.add(epsilon);
                    } catch (LedgerException failed) {
                        acknowledged.add("failed");
                    }
                });
                callers.add(caller);
                caller.start();
                while (caller.getState() != Thread.State.BLOCKED) {
                    Thread.onSpinWait();
                }
            }
        });
        for (Thread caller : callers) {
            caller.join();
        }

        assertThat(acknowledged).containsExactlyInAnyOrder("0.1", "failed", "0.4");
        assertThat(balance().spent().epsilon()).isEqualByComparingTo("0.5");
    }

    @Test
    void anEditedFileNeitherResetsNorRaisesASpentBudget() {
        declare("t", "2");
        assertThat(charge(database, "1.5")).isTrue();
        database.close();
        database = Database.open(address, "ledger", "owner");
        assertThat(declare("T", "100").remaining().epsilon()).isEqualByComparingTo("0.5");
        assertThat(declare("t", "1.6").remaining().epsilon()).isEqualByComparingTo("0.1");
        assertThat(declare("t", "2").remaining().epsilon()).isEqualByComparingTo("0.5");
    }

    @Test
    void noWeakerPrivacyUnitPassesOnceAnythingIsSpent() {
        dataset = DatasetFile.parse(PEOPLE);
        charge(database, "0.1");
        for (List<String> edit : List.of(
                List.of(UNIT, ""),
                List.of("column: p", "column: v"),
                List.of("source: Patient", "source: Visit"),
                List.of("columns: {p:", "columns: {first: {type: id}, p:"),
                List.of("max_rows: 4", "max_rows: 3"),
                List.of("max_holders: 2", "max_holders: 1"),
                List.of("'-9'", "'-8'"))) {
            dataset = DatasetFile.parse(PEOPLE.replace(edit.get(0), edit.get(1)).replace("name: t", "name: T"));
            assertThatThrownBy(this::chargeATenth, "%s", edit)
                    .hasMessageContaining("a privacy_unit on 'p', declared as column 1 with the source 'Patient'");
        }
        assertThat(balance().spent().epsilon()).isEqualByComparingTo("0.1");
    }

    @Test
    void editsThatKeepThePersonPass() {
        dataset = DatasetFile.parse(PEOPLE);
        chargeATenth();
        dataset = DatasetFile.parse(PEOPLE.replace("max_rows: 4", "max_rows: 9")
                .replace("max_holders: 2", "max_holders: 3")
                .replace("'-9'", "'-9', '-8'")
                .replace("v: {type: id}", "w: {type: text}"));
        chargeATenth();
        dataset = DatasetFile.parse(PEOPLE.replace(", max_holders: 2", ""));
        chargeATenth();
        dataset = DatasetFile.parse(PEOPLE);
        chargeATenth();
        assertThat(balance().spent().epsilon()).isEqualByComparingTo("0.4");
    }

    @Test
    void aUnitForAllHoldersIsNotNarrowedToSome() {
        dataset = DatasetFile.parse(PEOPLE.replace(", max_holders: 2", ""));
        chargeATenth();
        dataset = DatasetFile.parse(PEOPLE);
        assertThatThrownBy(this::chargeATenth).hasMessageContaining("no max_holders");
    }

    @Test
    void aUnitIsAddedOnlyWhileNothingStandsCharged() {
        RunRequest byRows = request("q", "0.5");
        database.run(transaction -> budgets.charge(transaction, dataset, byRows));
        dataset = DatasetFile.parse(PEOPLE);
        assertThatThrownBy(this::chargeATenth).hasMessageContaining("must again have no privacy_unit");
        database.run(transaction -> budgets.refund(transaction, byRows));
        chargeATenth();
        assertThat(balance().spent().epsilon()).isEqualByComparingTo("0.1");
    }

    @Test
    void theHistoryChainsChargesAndRefunds() {
        RunRequest request = request("q", "0.5");
        database.run(transaction -> budgets.charge(transaction, dataset, request));
        database.run(transaction -> budgets.refund(transaction, request));
        List<History.Entry> entries = database.call(transaction -> History.latest(transaction, new DatasetId("t"), 10));
        assertThat(entries).extracting(History.Entry::event).containsExactly("refunded", "charged");
        assertThat(entries.get(0).previousHash()).isEqualTo(Digests.hex(Json.write(entries.get(1))));
        assertThat(balance().spent().epsilon()).isZero();
    }

    @Test
    void anEditedOrRemovedEntryBreaksTheChain() {
        IntStream.range(0, 4).forEach(index -> charge(database, "0.1"));
        LedgerReader reader = new LedgerReader(address);
        assertThat(reader.history().brokenAt()).isEmpty();
        database.run(transaction ->
                transaction.update("UPDATE history SET entry = replace(entry, '0.1', '0.0') WHERE sequence = 4"));
        assertThat(reader.history().brokenAt()).hasValue(4);
        database.run(transaction -> transaction.update("DELETE FROM history WHERE sequence = 2"));
        assertThat(reader.history().brokenAt()).hasValue(2);
    }

    @Test
    void anAllowanceAndACapHoldInsideTheBudget() {
        Budgets limited = new Budgets(
                "the test",
                new Limits() {
                    @Override
                    public PrivacyCost cap(Dataset capped) {
                        return new PrivacyCost(new BigDecimal("0.5"), BigDecimal.ONE);
                    }

                    @Override
                    public Optional<PrivacyCost> allowance(Dataset allowed, AnalystId analyst) {
                        return Optional.of(new PrivacyCost(new BigDecimal("0.3"), BigDecimal.ONE));
                    }
                },
                Clock.systemUTC());
        database.run(transaction -> limited.charge(transaction, dataset, request("q", "0.3")));
        assertThatThrownBy(() -> database.run(transaction -> limited.charge(transaction, dataset, request("q", "0.1"))))
                .hasMessageContaining("your allowance has epsilon 0 ");
        assertThatThrownBy(() -> database.run(transaction -> limited.charge(transaction, dataset, request("q", "0.3"))))
                .hasMessageContaining("the test has epsilon 0.2 ");
    }

    @Test
    void anotherServicesLedgerIsRefused() {
        assertThatThrownBy(() -> Database.open(address, "ledger", "someone else"))
                .hasMessageContaining("belongs to owner");
    }

    private Balance declare(String name, String epsilon) {
        String file = "{name: %s, budget: {epsilon: %s, delta: 1e-6}, columns: {x: {type: boolean}}}";
        dataset = DatasetFile.parse(file.formatted(name, epsilon));
        return balance();
    }

    private void chargeATenth() {
        database.run(transaction -> budgets.charge(transaction, dataset, request("q", "0.1")));
    }

    private Balance balance() {
        return database.call(transaction -> budgets.balance(transaction, dataset));
    }

    private boolean charge(Database ledger, String epsilon) {
        try {
            ledger.run(transaction -> budgets.charge(transaction, dataset, request("q", epsilon)));
            return true;
        } catch (Refusal exhausted) {
            assertThat(exhausted.problem().status()).isEqualTo(422);
            return false;
        }
    }
}
