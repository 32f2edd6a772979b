package io.sotto.accountant;

import io.sotto.accountant.Attempt.State;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Budgets;
import io.sotto.ledger.CatchUp;
import io.sotto.ledger.Database;
import io.sotto.ledger.Storage;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.RunKey;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The accountant's durable record of runs. Every change is conditional, so repeats and replicas do no harm. */
@Singleton
final class RunBook {
    private final Clock clock;
    private final Database database;
    private final CatchUp catchUp;
    private final Budgets budgets;
    private final Storage storage;
    private final RefundLimit refunds;

    RunBook(Database database, CatchUp catchUp, Budgets budgets, Storage storage, RefundLimit refunds, Clock clock) {
        this.clock = clock;
        this.refunds = refunds;
        this.database = database;
        this.catchUp = catchUp;
        this.budgets = budgets;
        this.storage = storage;
    }

    /** Charges the request, unless its run already stands charged. Gives the attempt that holds, or a Refusal. */
    Attempt reserve(Dataset dataset, RunRequest request, Signed signed) {
        return catchUp.call(transaction -> {
            Optional<Attempt> same = find(transaction, request.attempt());
            Optional<Attempt> latest = latest(transaction, request.runKey());
            Optional<Attempt> standing = same.or(() -> latest.filter(attempt -> attempt.state() != State.REFUNDED));
            if (standing.isPresent()) {
                if (!standing.get().request().content().equals(request.content())) {
                    throw new Refusal(Problem.idReused(request.id()));
                }
                return standing.get();
            }
            if (request.deadline().isBefore(clock.instant())) {
                throw new Refusal(503, "The request reached the accountant after its deadline. Check the clocks.");
            }
            refunds.admit(request.analyst());
            storage.reserve(transaction, request, signed);
            budgets.charge(transaction, dataset, request);
            insert(transaction, request, signed, clock.instant());
            return get(transaction, request.attempt());
        });
    }

    /** Empty if the attempt had an outcome already, which stays. */
    Optional<Attempt> finish(AttemptId attempt, byte[] result) {
        return database.call(transaction -> {
            int changed = transaction.update(
                    "UPDATE attempts SET state = 'ANSWERED', settled = 1, result = ?"
                            + " WHERE attempt = ? AND state = 'RESERVED'",
                    result,
                    attempt);
            Optional<Attempt> answered = changed == 1 ? find(transaction, attempt) : Optional.empty();
            answered.ifPresent(found -> storage.settle(transaction, found.request(), result.length));
            return answered;
        });
    }

    Attempt fail(AttemptId attempt, Problem problem) {
        return database.call(transaction -> {
            transaction.update(
                    "UPDATE attempts SET state = 'FAILED', problem = ? WHERE attempt = ? AND state = 'RESERVED'",
                    Json.write(problem),
                    attempt);
            Attempt ended = get(transaction, attempt);
            storage.release(transaction, ended.request());
            return ended;
        });
    }

    /** The caller has checked the waivers. A problem that is already stored is kept. */
    Attempt refund(Message.Refund refund, Problem problem) {
        return database.call(transaction -> {
            int changed = transaction.update(
                    "UPDATE attempts SET state = 'REFUNDED', settled = 0, refund = ?, problem = COALESCE(problem, ?)"
                            + " WHERE attempt = ? AND state IN ('RESERVED', 'FAILED')",
                    Json.write(refund),
                    Json.write(problem),
                    refund.attempt());
            Attempt attempt = get(transaction, refund.attempt());
            if (changed == 1) {
                budgets.refund(transaction, attempt.request());
                storage.release(transaction, attempt.request());
                refunds.count(attempt.request().analyst());
            }
            return attempt;
        });
    }

    /** Does nothing if the attempt has moved on since it was read. */
    void markSettled(Attempt attempt) {
        database.run(transaction -> transaction.update(
                "UPDATE attempts SET settled = 1 WHERE attempt = ? AND state = ?",
                attempt.request().attempt(),
                attempt.state()));
    }

    Attempt get(AttemptId attempt) {
        return database.call(transaction -> get(transaction, attempt));
    }

    Optional<Attempt> latest(RunKey runKey) {
        return database.call(transaction -> latest(transaction, runKey));
    }

    byte[] result(AttemptId attempt) {
        return database.call(transaction -> transaction
                .first(row -> row.getBytes(1), "SELECT result FROM attempts WHERE attempt = ?", attempt)
                .orElseThrow());
    }

    /** Refunds of this run that some party has not confirmed. */
    List<Message.Refund> unconfirmedRefunds(RunKey runKey) {
        return database.call(transaction -> transaction.list(
                row -> Objects.requireNonNull(Attempt.read(row).refund()),
                Attempt.SELECT + "WHERE run_key = ? AND state = 'REFUNDED' AND settled = 0",
                runKey));
    }

    List<Attempt> unsettled(Instant deadlineBefore, int limit) {
        return database.call(transaction -> transaction.list(
                Attempt::read,
                Attempt.SELECT + "WHERE settled = 0 AND deadline < ? ORDER BY deadline LIMIT ?",
                deadlineBefore.toEpochMilli(),
                limit));
    }

    static void insert(Transaction transaction, RunRequest request, Signed signed, Instant now) {
        transaction.update(
                """
                INSERT INTO attempts (attempt, run_key, ordinal, state, settled, reserved_at, deadline, request, analyst)
                VALUES (?, ?, ?, 'RESERVED', 0, ?, ?, ?, ?)
                """,
                request.attempt(),
                request.runKey(),
                latest(transaction, request.runKey()).map(Attempt::ordinal).orElse(0) + 1,
                now.toEpochMilli(),
                request.deadlineMillis(),
                Json.write(signed),
                request.analyst());
    }

    private static Attempt get(Transaction transaction, AttemptId attempt) {
        return find(transaction, attempt)
                .orElseThrow(() -> new Refusal(Problem.of(503, "The accountant has lost its record of this run.")
                        .withCharge(true)));
    }

    static Optional<Attempt> find(Transaction transaction, AttemptId attempt) {
        return transaction.first(Attempt::read, Attempt.SELECT + "WHERE attempt = ?", attempt);
    }

    static Optional<Attempt> latest(Transaction transaction, RunKey runKey) {
        return transaction.first(
                Attempt::read, Attempt.SELECT + "WHERE run_key = ? ORDER BY ordinal DESC LIMIT 1", runKey);
    }
}
