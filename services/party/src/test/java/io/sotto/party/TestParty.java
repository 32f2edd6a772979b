package io.sotto.party;

import io.sotto.dataset.Dataset;
import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Receipt;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.message.Waiver;
import io.sotto.messaging.post.Reply;
import java.util.Optional;
import java.util.stream.Stream;

/** One start of a party's ledger, with the steps that a run takes in it. */
final class TestParty implements AutoCloseable {
    final TestPlace place;
    final TestMember member;
    final PartyLedger ledger;

    private final TestFederation federation;
    private final Dataset dataset;

    TestParty(TestFederation federation, String name, TestPlace place, Dataset dataset) {
        this.federation = federation;
        this.dataset = dataset;
        this.place = place;
        member = new TestMember(federation, name, place, dataset, PartyRecovery::new);
        ledger = new PartyLedger(member.database, member.catchUp, member.budgets, member.storage, federation.as(name));
        Openings openings = new Openings(member.database);
        member.handler = question -> question instanceof Message.ListOpenings list
                ? openings.list(list)
                : openings.show((Message.ShowOpened) question);
    }

    Optional<Reply> accept(RunRequest request) {
        return ledger.accept(dataset, request, federation.as("gateway").sign(RunRequest.TYPE, request));
    }

    void answer(RunRequest request, byte[] answer) {
        ledger.markOpening(request.attempt());
        Signed receipt = federation.as("a").sign(Receipt.TYPE, Receipt.of(request, "plan", "answer"));
        ledger.storeAnswer(request.attempt(), new Message.Answered(receipt, 1, 1), answer);
    }

    Message.Stopped stop(RunRequest request) {
        return (Message.Stopped)
                ledger.close(request.attempt(), Problem.of(503, "closed")).message();
    }

    void refund(RunRequest request, String... signers) {
        ledger.refund(new Message.Refund(
                request.attempt(),
                Stream.of(signers)
                        .map(signer -> federation.as(signer).sign(Waiver.TYPE, new Waiver(request.attempt())))
                        .toList()));
    }

    @Override
    public void close() {
        member.close();
    }
}
