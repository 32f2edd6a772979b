package io.sotto.party;

import io.sotto.ledger.Recovery;
import io.sotto.ledger.Storage;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;
import jakarta.inject.Singleton;

/** Where another party has begun to open, this party may have too: it neither waives that attempt nor repeats its run. */
@Singleton
final class PartyRecovery implements Recovery {
    private final Storage storage;

    PartyRecovery(Storage storage) {
        this.storage = storage;
    }

    @Override
    public boolean confirm(Transaction transaction, AttemptId attempt) {
        return PartyLedger.noteOpening(transaction, attempt)
                .filter(state -> state != AttemptState.DECLINED)
                .isPresent();
    }

    @Override
    public void restore(Transaction transaction, RunRequest request, Signed signed) {
        // The backup may hold an earlier attempt of the run, from before its refund.
        transaction.update(
                "UPDATE attempts SET run_key = NULL WHERE run_key = ? AND state NOT IN ('DECLINED', 'REFUNDED')",
                request.runKey());
        transaction.update(
                "INSERT INTO attempts (attempt, state, run_key, request) VALUES (?, 'OPENING', ?, ?) ON CONFLICT (attempt)"
                        + " DO UPDATE SET state = excluded.state, run_key = excluded.run_key, request = excluded.request",
                request.attempt(),
                request.runKey(),
                Json.write(signed));
        Openings.note(transaction, request.attempt());
        // Its answer will never be stored here.
        storage.release(transaction, request);
    }
}
