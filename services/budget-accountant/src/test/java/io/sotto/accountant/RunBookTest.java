package io.sotto.accountant;

import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.RunRequest;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgres"})
@Tag("slow")
class RunBookTest {
    private final TestFederation federation = new TestFederation();
    private final RunRequest run = request("q", "0.6");

    @Parameter
    String engine;

    @TempDir
    Path directory;

    @BeforeEach
    void startParties() {
        Stream.of("a", "b", "c").forEach(party -> federation.serve(party, TestMember::nothingOpened));
    }

    @Test
    void answersAndRefundedRunsUseUpAnAnalystsRoom() {
        try (TestAccountant accountant = new TestAccountant(federation, TestPlace.empty(engine, directory))) {
            accountant.reserve(run);
            accountant.book.finish(run.attempt(), new byte[900_000]);
            assertThatThrownBy(() -> {
                        for (int refunds = 0; refunds < 20; refunds++) {
                            Attempt again = accountant.reserve(request("again", "0.1"));
                            accountant.book.refund(
                                    new Message.Refund(again.request().attempt(), List.of()), Problem.of(410, ""));
                        }
                    })
                    .hasMessageContaining("bytes in the ledger of accountant");
            assertThat(accountant.member.spent()).isEqualByComparingTo("0.6");
            assertThat(accountant.reserve(request("q", "0.6")).state()).isEqualTo(Attempt.State.ANSWERED);
        }
    }

    @Test
    void aFailedRunGivesBackTheRoomForItsAnswerOnce() {
        try (TestAccountant accountant = new TestAccountant(federation, TestPlace.empty(engine, directory))) {
            accountant.reserve(run);
            long withoutAnswer = accountant.member.counted() - run.answerBytes();
            accountant.book.fail(run.attempt(), Problem.of(503, ""));
            assertThat(accountant.member.counted()).isEqualTo(withoutAnswer);
            accountant.book.fail(run.attempt(), Problem.of(503, ""));
            accountant.book.refund(new Message.Refund(run.attempt(), List.of()), Problem.of(503, ""));
            assertThat(accountant.member.counted()).isEqualTo(withoutAnswer);
        }
    }

    @Test
    void aLedgerOfFormat3OpensWhole() throws SQLException {
        TestPlace old = TestPlace.empty(engine, directory)
                .inFormat(
                        "accountant",
                        3,
                        transaction -> transaction.update(
                                "INSERT INTO attempts VALUES (?, ?, 'analyst', 1, 'ANSWERED', 1, 0, 0, ?, NULL, NULL, ?)",
                                run.attempt(),
                                run.runKey(),
                                TestMember.inFirstFormat(federation, run),
                                new byte[] {42}));
        try (TestAccountant upgraded = new TestAccountant(federation, old)) {
            assertThat(upgraded.reserve(request("q", "0.6")).state()).isEqualTo(Attempt.State.ANSWERED);
            assertThat(upgraded.book.result(run.attempt())).containsExactly(42);
            assertThatThrownBy(() -> upgraded.reserve(request("other", "0.6"))).hasMessageContaining("epsilon 0.4 ");
        }
    }

    @Test
    void anEmptyLedgerChargesWhatAPartyHasOpenedAndAsksForItsAnswer() {
        listAsOpened(run);
        try (TestAccountant fresh = new TestAccountant(federation, TestPlace.empty(engine, directory))) {
            assertThatThrownBy(() -> fresh.reserve(request("other", "0.6"))).hasMessageContaining("epsilon 0.4 ");
            assertThat(fresh.reserve(request("q", "0.6")).request()).isEqualTo(run);
            assertThat(fresh.book.unsettled(run.deadline().plusSeconds(1), 9)).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"ANSWERED, 0.6, 0.6", "ANSWERED, 0.1, 0.7", "FAILED, 0.6, 1.2"})
    void aForgottenAttemptIsFreeOnlyIfALaterOneRepeatedItsAnswer(String state, String forgotten, String spent)
            throws SQLException {
        TestPlace old = TestPlace.empty(engine, directory)
                .inFormat(
                        "accountant",
                        3,
                        transaction -> transaction.update(
                                "INSERT INTO attempts VALUES (?, ?, 'analyst', 1, ?, 1, 0, 0, ?, NULL, NULL, NULL)",
                                run.attempt(),
                                run.runKey(),
                                state,
                                TestMember.inFirstFormat(federation, run)));
        listAsOpened(request("q", forgotten));
        try (TestAccountant upgraded = new TestAccountant(federation, old)) {
            assertThat(upgraded.member.spent()).isEqualByComparingTo(spent);
        }
    }

    private void listAsOpened(RunRequest request) {
        Signed signed = federation.as("gateway").sign(RunRequest.TYPE, request);
        federation.serve("c", TestMember.listing(List.of(request.attempt()), List.of(signed)));
    }
}
