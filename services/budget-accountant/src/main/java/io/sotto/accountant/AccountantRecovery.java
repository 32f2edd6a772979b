package io.sotto.accountant;

import io.sotto.ledger.Recovery;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.RunRequest;
import jakarta.inject.Singleton;
import java.util.UUID;

/** Enters a forgotten attempt as reserved. Its {@link Settlement} then fetches the answer from the parties. */
@Singleton
final class AccountantRecovery implements Recovery {
    @Override
    public boolean confirm(Transaction transaction, UUID attempt) {
        return RunBook.find(transaction, attempt).isPresent();
    }

    @Override
    public void restore(Transaction transaction, RunRequest request, Signed signed) {
        RunBook.insert(transaction, request, signed);
    }
}
