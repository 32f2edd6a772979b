package io.sotto.accountant;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.sotto.ledger.TestMember;
import io.sotto.ledger.TestPlace;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.message.RunRequest;
import io.sotto.runtime.RunMeters;
import java.time.Clock;

/** One start of the accountant's ledger. */
final class TestAccountant implements AutoCloseable {
    final TestMember member;
    final RunBook book;
    final Settlement settlement;

    private final TestFederation federation;

    TestAccountant(TestFederation federation, TestPlace place) {
        this.federation = federation;
        member = new TestMember(
                federation,
                "accountant",
                place,
                TestMember.DATASET,
                storage -> new AccountantRecovery(Clock.systemUTC()));
        book = new RunBook(
                member.database, member.catchUp, member.budgets, member.storage, new RefundLimit(), Clock.systemUTC());
        settlement = new Settlement(
                federation.as("accountant"),
                member.post,
                book,
                new RunMeters(new SimpleMeterRegistry()),
                Clock.systemUTC());
    }

    Attempt reserve(RunRequest request) {
        return book.reserve(
                TestMember.DATASET, request, federation.as("gateway").sign(RunRequest.TYPE, request));
    }

    @Override
    public void close() {
        member.close();
    }
}
