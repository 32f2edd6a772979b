package io.sotto.accountant;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.accountant.Attempt.State;
import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Gzip;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.message.Waiver;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.result.AnswerDigest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unless a test says otherwise, every party waives, and confirms a refund. */
class SettlementTest {
    private static final List<String> PARTIES = List.of("a", "b", "c");
    private static final Problem PROBLEM = Problem.of(503, "It failed.");

    private final TestFederation federation = new TestFederation();
    private final RunRequest request = TestFederation.request("q", "0.6");
    private final Map<String, Reply> reports = new ConcurrentHashMap<>();
    private final Set<String> toldOfRefund = ConcurrentHashMap.newKeySet();
    private final Set<String> deafToRefunds = ConcurrentHashMap.newKeySet();

    private TestAccountant accountant;
    private Attempt reserved;

    @BeforeEach
    void reserve(@TempDir Path directory) {
        for (String party : PARTIES) {
            reports.put(party, stopped(waiver(party, request.attempt())));
            federation.serve(party, question -> reply(party, question));
        }
        accountant = new TestAccountant(federation, TestPlace.empty("sqlite", directory));
        reserved = accountant.reserve(request);
    }

    @AfterEach
    void stop() {
        accountant.close();
    }

    @Test
    void allWaiversGiveARefundThatIsPassedOnAndFreesTheId() {
        assertThat(settle().problem()).isEqualTo(PROBLEM);
        assertThatItStands(State.REFUNDED, true, "0");
        assertThat(toldOfRefund).containsAll(PARTIES);
        assertThat(accountant.reserve(TestFederation.request("q", "1")).ordinal())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing", "forged", "duplicated", "another attempt", "an answer", "a refusal"})
    void oneBadWaiverKeepsTheChargeAndTheId(String fault) {
        reports.put(
                "c",
                switch (fault) {
                    case "missing" -> stopped(null);
                    case "forged" ->
                        stopped(new TestFederation().as("c").sign(Waiver.TYPE, new Waiver(request.attempt())));
                    case "duplicated" -> stopped(waiver("b", request.attempt()));
                    case "another attempt" -> stopped(waiver("c", AttemptId.random()));
                    case "an answer" -> answered("c", 7);
                    default -> new Reply(new Message.Refused(PROBLEM));
                });
        settle();
        assertThatItStands(State.FAILED, true, "0.6");
        assertThat(toldOfRefund).isEmpty();
        assertThat(accountant.reserve(TestFederation.request("q", "0.6")).request())
                .isEqualTo(request);
    }

    @Test
    void aSilentPartyIsNamedAndKeepsTheChargeUntilItWaives() {
        Reply waiver = reports.remove("b");
        assertThat(accountant.settlement.settleOverdue(reserved)).isFalse();
        assertThatItStands(State.RESERVED, false, "0.6");
        assertThat(settle().problem().detail()).startsWith("b did not answer");
        assertThatItStands(State.FAILED, false, "0.6");

        reports.put("b", waiver);
        assertThat(accountant.settlement.settleOverdue(stored())).isTrue();
        assertThatItStands(State.REFUNDED, true, "0");
    }

    @Test
    void aRefundIsPassedOnUntilEveryPartyHasConfirmedIt() {
        deafToRefunds.add("c");
        settle();
        assertThatItStands(State.REFUNDED, false, "0");
        assertThat(accountant.book.unconfirmedRefunds(request.runKey())).hasSize(1);

        deafToRefunds.clear();
        assertThat(accountant.settlement.settleOverdue(stored())).isTrue();
        assertThatItStands(State.REFUNDED, true, "0");
        assertThat(toldOfRefund).containsAll(PARTIES);
    }

    @Test
    void allAnswersGiveTheResultAndNoLaterWaiversUndoIt() {
        Map<String, Reply> waivers = Map.copyOf(reports);
        PARTIES.forEach(party -> reports.put(party, answered(party, 7)));
        settle();
        settle();
        reports.putAll(waivers);
        settle();
        assertThatItStands(State.ANSWERED, true, "0.6");
        assertThat(Gzip.expand(accountant.book.result(request.attempt())))
                .asString(StandardCharsets.UTF_8)
                .contains("[[7]]", "signatures");
        assertThat(toldOfRefund).isEmpty();
    }

    @Test
    void answersThatDisagreeGiveNoResultAndNoRefund() {
        PARTIES.forEach(party -> reports.put(party, answered(party, party.equals("b") ? 8 : 7)));
        assertThat(settle().problem().detail()).startsWith("b did not sign the same answer");
        settle();
        assertThatItStands(State.FAILED, true, "0.6");
    }

    @Test
    void repeatsRefundOnce() {
        accountant.reserve(TestFederation.request("other", "0.3"));
        settle();
        long counted = accountant.member.counted();
        settle();
        accountant.settlement.settleNow(stored(), PROBLEM);
        accountant.settlement.settleOverdue(reserved);
        accountant.settlement.settleOverdue(stored());
        assertThatItStands(State.REFUNDED, true, "0.3");
        assertThat(accountant.member.counted()).isEqualTo(counted);
    }

    /** From the attempt as it was reserved, so a second call is like that of a replica that read it early. */
    private Attempt settle() {
        return accountant.settlement.settleNow(reserved, PROBLEM);
    }

    private Attempt stored() {
        return accountant.book.get(request.attempt());
    }

    private void assertThatItStands(State state, boolean settled, String spent) {
        assertThat(stored().state()).isEqualTo(state);
        assertThat(stored().settled()).isEqualTo(settled);
        assertThat(accountant.member.spent()).isEqualByComparingTo(spent);
    }

    private Reply reply(String party, Message question) {
        if (question instanceof Message.Close) {
            return reports.get(party);
        } else if (question instanceof Message.ListOpenings) {
            return TestMember.nothingOpened(question);
        } else if (deafToRefunds.contains(party)) {
            return null;
        }
        toldOfRefund.add(party);
        return new Reply(new Message.Done());
    }

    private Signed waiver(String party, AttemptId attempt) {
        return federation.as(party).sign(Waiver.TYPE, new Waiver(attempt));
    }

    private static Reply stopped(Signed waiver) {
        return new Reply(new Message.Stopped(PROBLEM, waiver));
    }

    private Reply answered(String party, int count) {
        String json = "{\"id\":\"q\",\"privacy\":{\"epsilon\":0.6,\"delta\":1e-15},\"rows\":[[" + count + "]]}";
        byte[] answer = Gzip.compress(json.getBytes(StandardCharsets.UTF_8));
        Receipt receipt = Receipt.of(request, "plan", AnswerDigest.ofCompressed(answer));
        return new Reply(new Message.Answered(federation.as(party).sign(Receipt.TYPE, receipt), 1, 1), answer);
    }
}
