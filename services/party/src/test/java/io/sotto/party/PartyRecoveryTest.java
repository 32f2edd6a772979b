package io.sotto.party;

import static io.sotto.ledger.TestMember.DATASET;
import static io.sotto.messaging.TestFederation.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The party a loses its ledger in some way, and b remembers. */
@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgres"})
@Tag("slow")
class PartyRecoveryTest {
    private static final Dataset LOOSER = DatasetFile.parse(
            "{name: t, budget: {epsilon: 9, delta: 1e-6, composition: zcdp}, columns: {x: {type: boolean}}}");
    private static final Dataset LOWERED =
            DatasetFile.parse("{name: t, budget: {epsilon: 0.7, delta: 1e-6}, columns: {x: {type: boolean}}}");
    private static final Dataset BY_PERSON = DatasetFile.parse(
            "{name: t, budget: {epsilon: 1, delta: 1e-6}, privacy_unit: {column: x, max_rows: 1}, columns: {x: {type: id}}}");

    private final TestFederation federation = new TestFederation();
    private final RunRequest run = request("q", "0.6");

    @Parameter
    String engine;

    @TempDir
    Path directory;

    private TestParty a;
    private TestParty b;

    @BeforeEach
    void start() {
        federation.serve("c", TestMember::nothingOpened);
        a = new TestParty(federation, "a", empty(), DATASET);
        b = new TestParty(federation, "b", empty(), DATASET);
    }

    @AfterEach
    void stop() {
        a.close();
        b.close();
    }

    @Test
    void aBackupFromWhileItWasAcceptedWaivesNoOpenedRun() throws IOException {
        a.accept(run);
        TestPlace backup = backUp();
        b.accept(run);
        List.of(a, b).forEach(party -> party.ledger.markOpening(run.attempt()));
        restart(backup, DATASET);
        assertThatItRemembersTheRun();
    }

    @Test
    void aBackupFromBeforeItWasHeardOfWaivesNoOpenedRun() throws IOException {
        TestPlace backup = backUp();
        open(run);
        restart(backup, DATASET);
        assertThatItRemembersTheRun();
    }

    @Test
    void aBackupWithARefundedAttemptOfTheRunGivesWayToTheOpenedOne() throws IOException {
        RunRequest earlier = request("q", "0.1");
        a.accept(earlier);
        a.stop(earlier);
        TestPlace backup = backUp();
        a.refund(earlier, "a", "b", "c");
        open(run);
        restart(backup, DATASET);
        assertThat(a.member.spent()).isEqualByComparingTo("0.7");
        a.refund(earlier, "a", "b", "c");
        assertThatItRemembersTheRun();
    }

    @Test
    void anEmptyLedgerGetsBackItsSpendingCeilingAndUnit() {
        open(run);
        restart(empty(), LOOSER);
        assertThatItRemembersTheRun();
        assertThat(a.member.counted()).isPositive();
        restart(empty(), BY_PERSON);
        assertThatThrownBy(() -> a.accept(request("other", "0.1"))).hasMessageContaining("another privacy unit");
    }

    @Test
    void aCeilingFromAnotherPartyIsNoHigherThanItsOwnFile() {
        b.close();
        b = new TestParty(federation, "b", empty(), LOOSER);
        b.accept(run);
        b.ledger.markOpening(run.attempt());
        assertThatThrownBy(() -> a.accept(request("other", "0.1"))).hasMessageContaining("a has epsilon 0 ");
    }

    @Test
    void aBudgetThatIsLoweredDuringARestoreCanBeRaisedAgain() {
        open(run);
        restart(empty(), LOWERED);
        assertThatThrownBy(() -> a.accept(request("other", "0.2"))).hasMessageContaining("a has epsilon 0.1 ");
        restart(a.place, DATASET);
        assertThatItRemembersTheRun();
    }

    @Test
    void aRunFromBeforeTheGatewaysKeyWasRotatedIsChargedOnTheWordOfTwoParties() {
        Signed byFormerKey = new TestFederation().as("gateway").sign(RunRequest.TYPE, run);
        try (TestParty c = new TestParty(federation, "c", empty(), DATASET)) {
            List.of(b, c).forEach(party -> party.ledger.accept(DATASET, run, byFormerKey));
            List.of(b, c).forEach(party -> party.ledger.markOpening(run.attempt()));
            assertThatItRemembersTheRun();
        }
    }

    @Test
    void aPartyThatLacksARequestSaysSoAndDoesNotVouchForIt() {
        RunRequest declined = request("declined", "0.1");
        b.stop(declined);
        List<RunRequest> madeUp = List.of(run, declined);
        federation.serve(
                "c",
                TestMember.listing(
                        madeUp.stream().map(RunRequest::attempt).toList(),
                        madeUp.stream()
                                .map(request -> federation.as("c").sign(RunRequest.TYPE, request))
                                .toList()));
        assertThat(a.member.spent()).isZero();
    }

    @Test
    void aCrashBeforeAnyOpeningIsStillWaived() {
        List.of(a, b).forEach(party -> party.accept(run));
        restart(a.place, DATASET);
        assertThat(a.stop(run).waiver()).isNotNull();
    }

    @Test
    void nothingIsWaivedWhileAPartyIsSilent() {
        federation.serve("c", question -> null);
        CompletableFuture<Message.Stopped> closing = CompletableFuture.supplyAsync(() -> a.stop(run));
        assertThatThrownBy(() -> closing.get(500, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        federation.serve("c", TestMember::nothingOpened);
        assertThat(closing.join().waiver()).isNotNull();
    }

    @Test
    void aNewConnectionCatchesUpWithoutARestart() {
        assertThat(a.member.spent()).isZero();
        b.accept(run);
        b.ledger.markOpening(run.attempt());
        a.member.database.close();
        assertThatItRemembersTheRun();
    }

    @Test
    void aDeclinedAttemptThatAnotherPartyOpensIsChargedAtTheNextRefresh() throws InterruptedException {
        assertThat(a.stop(run).waiver()).isNotNull();
        b.accept(run);
        b.ledger.markOpening(run.attempt());
        a.member.refreshUntilSpent("0.6");
        long counted = a.member.counted();
        assertThatItRemembersTheRun();
        assertThat(a.member.counted()).isEqualTo(counted);
    }

    @Test
    void anAttemptThatItAcceptedAndWaivedStaysWaivedAndCharged() {
        List.of(a, b).forEach(party -> party.accept(run));
        a.stop(run);
        b.ledger.markOpening(run.attempt());
        restart(a.place, DATASET);
        assertThat(a.stop(run).waiver()).isNotNull();
        assertThat(a.member.spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void aBookmarkInALedgerThatWasItselfReplacedSkipsNothing() {
        open(request("before", "0.1"));
        restart(a.place, DATASET);
        assertThat(a.member.spent()).isEqualByComparingTo("0.1");
        // The new b lists another attempt first, as a is not there to tell it of this one.
        federation.serve("a", TestMember::nothingOpened);
        b.close();
        b = new TestParty(federation, "b", empty(), DATASET);
        b.accept(run);
        b.ledger.markOpening(run.attempt());
        restart(a.place, DATASET);
        assertThat(a.member.spent()).isEqualByComparingTo("0.7");
    }

    @Test
    void aRestoreWhileItCatchesUpSkipsNothing() {
        b.accept(run);
        b.ledger.markOpening(run.attempt());
        assertThat(a.member.spent()).isEqualByComparingTo("0.6");
        open(request("later", "0.1"));
        Function<Message, Reply> handler = b.member.handler;
        b.member.handler = question -> {
            b.member.handler = handler;
            // Leaves a with the later run alone, and no bookmark.
            a.member.database.run(transaction -> {
                transaction.update("DELETE FROM bookmarks");
                transaction.update("DELETE FROM attempts WHERE attempt = ?", run.attempt());
                transaction.update("DELETE FROM history WHERE attempt = ?", run.attempt());
            });
            return handler.apply(question);
        };
        a.member.database.close();
        assertThat(a.stop(run).waiver()).isNull();
    }

    @Test
    void severalPagesOfRunsAreEachChargedOnceHoweverOftenItStarts() throws SQLException {
        b.close();
        TestPlace old = empty().inFormat("party", 2, transaction -> {
            for (int index = 0; index < 600; index++) {
                RunRequest opened = request("q" + index, "0.001");
                transaction.update(
                        "INSERT INTO attempts VALUES (?, 'OPENING', ?, ?, NULL, NULL)",
                        opened.attempt(),
                        opened.runKey(),
                        TestMember.inFirstFormat(federation, opened));
            }
        });
        b = new TestParty(federation, "b", old, DATASET);
        assertThat(a.member.spent()).isEqualByComparingTo("0.6");
        restart(a.place, DATASET);
        assertThat(a.member.spent()).isEqualByComparingTo("0.6");
        assertThat(b.member.spent()).isEqualByComparingTo("0.6");
    }

    @Test
    void aLedgerOfFormat2OpensWholeAndTakesItsUnitFromItsFirstStart() throws SQLException {
        RunRequest waived = request("waived", "0.1");
        TestPlace old = empty().inFormat("party", 2, transaction -> {
            String insert = "INSERT INTO attempts VALUES (?, ?, ?, ?, ?, ?)";
            String report = Json.write(new Message.Answered(new Signed("s", "x"), 1, 1));
            byte[] answer = {42};
            String signed = TestMember.inFirstFormat(federation, run);
            transaction.update(insert, run.attempt(), "ANSWERED", run.runKey(), signed, report, answer);
            // A later attempt that only repeated the answer.
            transaction.update(insert, AttemptId.random(), "ANSWERED", null, null, report, answer);
            transaction.update(
                    "INSERT INTO attempts VALUES (?, 'WAIVED', ?, ?, NULL, NULL)",
                    waived.attempt(),
                    waived.runKey(),
                    TestMember.inFirstFormat(federation, waived));
        });
        restart(old, DATASET);
        Reply listed = a.member.handler.apply(new Message.ListOpenings(Bookmark.START));
        assertThat(((Message.Openings) listed.message()).attempts()).containsExactly(run.attempt());
        restart(old, BY_PERSON);
        assertThatThrownBy(() -> a.accept(request("other", "0.1"))).hasMessageContaining("another privacy unit");
        restart(old, DATASET);
        assertThat(a.accept(run).orElseThrow().attachment()).containsExactly(42);
        assertThat(a.accept(request("other", "0.4"))).isEmpty();
        assertThat(a.member.spent()).isEqualByComparingTo("1");
        assertThat(b.member.spent()).isEqualByComparingTo("0.6");
    }

    private void assertThatItRemembersTheRun() {
        assertThat(a.stop(run).waiver()).isNull();
        assertThatThrownBy(() -> a.accept(request("q", "0.6"))).hasMessageContaining("never runs one twice");
        assertThatThrownBy(() -> a.accept(request("other", "0.6"))).hasMessageContaining("a has epsilon 0.4 ");
    }

    private void open(RunRequest request) {
        List.of(a, b).forEach(party -> party.accept(request));
        List.of(a, b).forEach(party -> party.ledger.markOpening(request.attempt()));
    }

    private TestPlace empty() {
        return TestPlace.empty(engine, directory);
    }

    private TestPlace backUp() throws IOException {
        a.close();
        TestPlace backup = a.place.copy();
        restart(a.place, DATASET);
        return backup;
    }

    private void restart(TestPlace place, Dataset dataset) {
        a.close();
        a = new TestParty(federation, "a", place, dataset);
    }
}
