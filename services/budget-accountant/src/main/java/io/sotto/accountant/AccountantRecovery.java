package io.sotto.accountant;

import io.sotto.ledger.Recovery;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Enters a forgotten attempt as reserved. Its {@link Settlement} then fetches the answer from the parties. */
@Singleton
final class AccountantRecovery implements Recovery {
    private final Clock clock;

    AccountantRecovery(Clock clock) {
        this.clock = clock;
    }

    @Override
    public boolean confirm(Transaction transaction, AttemptId attempt) {
        return RunBook.find(transaction, attempt).isPresent();
    }

    /**
     * An accountant that was restored before ledger format 5 charged a forgotten run again when it was next asked. A
     * party that has opened a run draws no second noise for it, so that attempt's answer is the forgotten one's.
     */
    @Override
    public boolean isPaidFor(Transaction transaction, RunRequest request) {
        return RunBook.latest(transaction, request.runKey())
                .filter(attempt -> attempt.state() == Attempt.State.ANSWERED)
                .map(Attempt::request)
                // The same content can have another cost under another dataset file.
                .filter(paid -> paid.content().equals(request.content())
                        && paid.datasetDigest().equals(request.datasetDigest()))
                .isPresent();
    }

    @Override
    public void restore(Transaction transaction, RunRequest request, Signed signed) {
        RunBook.insert(transaction, request, signed, clock.instant());
    }
}
