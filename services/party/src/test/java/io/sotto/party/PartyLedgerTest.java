package io.sotto.party;

import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.ledger.Budgets;
import io.sotto.ledger.Database;
import io.sotto.ledger.DatabaseAddress;
import io.sotto.ledger.Limits;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.message.Waiver;
import io.sotto.messaging.post.Reply;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartyLedgerTest {
    private static final Dataset DATASET =
            DatasetFile.parse("{name: t, budget: {epsilon: 1, delta: 1e-6}, columns: {x: {type: boolean}}}");

    private final TestFederation federation = new TestFederation();
    private final Budgets budgets = new Budgets("a", new Limits() {}, Clock.systemUTC());
    private final RunRequest first = request("q", "0.6");

    @TempDir
    Path directory;

    private Database database;
    private PartyLedger ledger;

    @BeforeEach
    void start() {
        database = Database.open(DatabaseAddress.embedded(directory), "party", "a");
        ledger = new PartyLedger(database, budgets, federation.as("a"));
    }

    @AfterEach
    void stop() {
        database.close();
    }

    @Test
    void anAnsweredRunGivesItsAnswerToAnyLaterAttempt() {
        accept(first);
        ledger.markOpening(first.attempt());
        ledger.storeAnswer(first.attempt(), new Message.Answered(new Signed("s", "x"), 1, 1), new byte[] {42});
        restart();
        assertThat(accept(first).orElseThrow().attachment()).containsExactly(42);
        RunRequest later = request("q", "0.6");
        assertThat(accept(later).orElseThrow().attachment()).containsExactly(42);
        assertThat(ledger.close(later.attempt(), Problem.of(503, "closed")).message())
                .isInstanceOf(Message.Answered.class);
        assertThatThrownBy(() -> accept(request("q", "0.1"))).hasMessageContaining("different request");
        assertThat(spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void anInterruptedRunIsNeverStartedAgain() {
        accept(first);
        restart();
        assertThatThrownBy(() -> accept(first)).hasMessageContaining("never runs one twice");
        assertThatThrownBy(() -> accept(request("q", "0.6"))).hasMessageContaining("never runs one twice");
    }

    @Test
    void itsOwnCapHoldsWhateverWasGranted() {
        accept(first);
        assertThatThrownBy(() -> accept(request("other", "0.6"))).hasMessageContaining("a has epsilon 0.4");
    }

    @Test
    void aWaivedAttemptNeverOpens() {
        accept(first);
        assertThat(close(first).waiver()).isNotNull();
        assertThatThrownBy(() -> ledger.markOpening(first.attempt())).isInstanceOf(ProtocolAbort.class);
    }

    @Test
    void anAttemptClosedBeforeItsOrderCameNeverRuns() {
        assertThat(close(first).waiver()).isNotNull();
        assertThatThrownBy(() -> accept(first)).hasMessageContaining("never runs one twice");
        assertThat(spent()).isZero();
    }

    @Test
    void anOpeningAttemptIsNeverWaivedOrRefunded() {
        accept(first);
        ledger.markOpening(first.attempt());
        restart();
        assertThat(close(first).waiver()).isNull();
        ledger.refund(refund("a", "b", "c"));
        assertThat(spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void aRefundNeedsEveryWaiverAndIsGivenOnce() {
        accept(request("other", "0.3"));
        accept(first);
        close(first);
        assertThatThrownBy(() -> ledger.refund(refund("a", "b", "b"))).hasMessageContaining("every party");
        assertThat(spent()).isEqualByComparingTo("0.9");
        ledger.refund(refund("a", "b", "c"));
        ledger.refund(refund("a", "b", "c"));
        assertThat(spent()).isEqualByComparingTo("0.3");
        assertThatThrownBy(() -> accept(first)).hasMessageContaining("never runs one twice");
        assertThat(accept(request("q", "0.6"))).isEmpty();
    }

    private void restart() {
        stop();
        start();
    }

    private Optional<Reply> accept(RunRequest request) {
        return ledger.accept(DATASET, request, federation.as("gateway").sign(RunRequest.TYPE, request));
    }

    private Message.Stopped close(RunRequest request) {
        return (Message.Stopped)
                ledger.close(request.attempt(), Problem.of(503, "closed")).message();
    }

    private Message.Refund refund(String... signers) {
        return new Message.Refund(
                first.attempt(),
                Stream.of(signers)
                        .map(signer -> federation.as(signer).sign(Waiver.TYPE, new Waiver(first.attempt())))
                        .toList());
    }

    private BigDecimal spent() {
        return database.call(
                transaction -> budgets.balance(transaction, DATASET).spent().epsilon());
    }
}
