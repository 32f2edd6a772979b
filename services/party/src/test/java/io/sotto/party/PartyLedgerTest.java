package io.sotto.party;

import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import io.sotto.query.QuerySpec;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartyLedgerTest {
    private final TestFederation federation = new TestFederation();
    private final RunRequest first = request("q", "0.6");

    @TempDir
    Path directory;

    private TestParty party;

    @BeforeEach
    void start() {
        Stream.of("b", "c").forEach(other -> federation.serve(other, TestMember::nothingOpened));
        party = new TestParty(federation, "a", TestPlace.empty("sqlite", directory), TestMember.DATASET);
    }

    @AfterEach
    void stop() {
        party.close();
    }

    @Test
    void anAnsweredRunGivesItsAnswerToAnyLaterAttempt() {
        accept(first);
        party.ledger.markOpening(first.attempt());
        party.ledger.storeAnswer(first.attempt(), new Message.Answered(new Signed("s", "x"), 1, 1), new byte[] {42});
        restart();
        assertThat(accept(first).orElseThrow().attachment()).containsExactly(42);
        RunRequest later = request("q", "0.6");
        assertThat(accept(later).orElseThrow().attachment()).containsExactly(42);
        assertThat(party.ledger
                        .close(later.attempt(), Problem.of(503, "closed"))
                        .message())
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
        assertThat(party.stop(first).waiver()).isNotNull();
        assertThatThrownBy(() -> party.ledger.markOpening(first.attempt())).isInstanceOf(ProtocolAbort.class);
    }

    @Test
    void anAttemptClosedBeforeItsOrderCameNeverRuns() {
        assertThat(party.stop(first).waiver()).isNotNull();
        assertThatThrownBy(() -> accept(first)).hasMessageContaining("never runs one twice");
        assertThat(spent()).isZero();
    }

    @Test
    void anOpeningAttemptIsNeverWaivedOrRefunded() {
        accept(first);
        party.ledger.markOpening(first.attempt());
        restart();
        assertThat(party.stop(first).waiver()).isNull();
        party.refund(first, "a", "b", "c");
        assertThat(spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void aRefundNeedsEveryWaiverAndIsGivenOnce() {
        accept(request("other", "0.3"));
        accept(first);
        party.stop(first);
        assertThatThrownBy(() -> party.refund(first, "a", "b", "b")).hasMessageContaining("every party");
        assertThat(spent()).isEqualByComparingTo("0.9");
        party.refund(first, "a", "b", "c");
        party.refund(first, "a", "b", "c");
        assertThat(spent()).isEqualByComparingTo("0.3");
        assertThatThrownBy(() -> accept(first)).hasMessageContaining("never runs one twice");
        assertThat(accept(request("q", "0.6"))).isEmpty();
    }

    @Test
    void paddingOfAnyKindIsCountedAsItIsStoredWhetherAnsweredOrRefunded() {
        for (String padding : List.of(" ", "\"", "\\", "\1", "€", "😀")) {
            for (boolean refunded : List.of(false, true)) {
                long uncounted = bytesStored() - party.member.counted();
                RunRequest padded = sized(padding.repeat(4000), 10_000);
                accept(padded);
                if (refunded) {
                    party.stop(padded);
                    party.refund(padded, "a", "b", "c");
                } else {
                    party.answer(padded, new byte[9000]);
                }
                assertThat(bytesStored() - party.member.counted()).as(padding).isLessThan(uncounted);
                party.member.database.run(transaction -> transaction.update("DELETE FROM stored"));
            }
        }
    }

    @Test
    void anAnalystsRoomIsSetAsideBeforeTheRunAndOutlastsARestart() {
        RunRequest large = sized("", 600_000);
        accept(large);
        assertThatThrownBy(() -> accept(sized("", 600_000))).hasMessageContaining("bytes in the ledger of a");
        party.answer(large, new byte[300_000]);
        RunRequest refunded = sized("", 600_000);
        accept(refunded);
        party.stop(refunded);
        party.refund(refunded, "a", "b", "c");
        party.refund(refunded, "a", "b", "c");
        restart();

        long stored = bytesStored();
        assertThatThrownBy(() -> accept(sized("", 700_000))).hasMessageContaining("bytes in the ledger of a");
        assertThatThrownBy(() -> accept(sized(" ".repeat(240_000), 0)))
                .hasMessageContaining("bytes in the ledger of a");
        assertThat(bytesStored()).isEqualTo(stored);
        assertThat(spent()).isEqualByComparingTo("1e-6");
        assertThat(accept(large)).isPresent();
        assertThat(accept(sized("", 600_000))).isEmpty();
    }

    @Test
    void aWaivedAttemptGivesBackTheRoomForItsAnswerOnce() {
        accept(first);
        long withoutAnswer = party.member.counted() - first.answerBytes();
        party.stop(first);
        assertThat(party.member.counted()).isEqualTo(withoutAnswer);
        party.stop(first);
        party.refund(first, "a", "b", "c");
        assertThat(party.member.counted()).isEqualTo(withoutAnswer);
    }

    @Test
    void anAttemptClosedWhileOpeningGivesBackItsRoomAndStillCountsALateAnswer() {
        accept(first);
        long withoutAnswer = party.member.counted() - first.answerBytes();
        party.ledger.markOpening(first.attempt());
        party.stop(first);
        assertThat(party.member.counted()).isEqualTo(withoutAnswer);
        party.answer(first, new byte[70]);
        party.ledger.close(first.attempt(), Problem.of(503, "closed"));
        assertThat(party.member.counted()).isEqualTo(withoutAnswer + 70);
    }

    private static RunRequest sized(String sql, long answerBytes) {
        AttemptId attempt = AttemptId.random();
        BigDecimal epsilon = new BigDecimal("1e-6");
        String content = Json.write(new QuerySpec(sql, epsilon, null, null));
        String id = attempt + "\"".repeat(90);
        return new RunRequest(
                attempt,
                new AnalystId("analyst"),
                new RunId(id),
                content,
                new DatasetId("t"),
                "",
                epsilon,
                BigDecimal.ZERO,
                null,
                0,
                answerBytes);
    }

    private long bytesStored() {
        return party.member.database.call(
                transaction -> transaction.first(row -> row.getLong(1), """
                        SELECT (SELECT TOTAL(OCTET_LENGTH(entry)) FROM history)
                            + TOTAL(OCTET_LENGTH(request)) + TOTAL(OCTET_LENGTH(report)) + TOTAL(OCTET_LENGTH(answer))
                        FROM attempts
                        """).orElseThrow());
    }

    private void restart() {
        stop();
        party = new TestParty(federation, "a", party.place, TestMember.DATASET);
    }

    private Optional<Reply> accept(RunRequest request) {
        return party.accept(request);
    }

    private BigDecimal spent() {
        return party.member.spent();
    }
}
