package io.sotto.party;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Budgets;
import io.sotto.ledger.CatchUp;
import io.sotto.ledger.Database;
import io.sotto.ledger.Storage;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.message.Waiver;
import io.sotto.messaging.message.Waivers;
import io.sotto.messaging.post.Reply;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** This party's durable record of attempts. It is what makes one run draw one noise, and be charged before it opens. */
@Singleton
final class PartyLedger {
    private record Row(
            AttemptId attempt,
            AttemptState state,
            @Nullable String request,
            @Nullable String report) {
        RunRequest parsedRequest() {
            return RunRequest.unverified(Json.read(Objects.requireNonNull(request), Signed.class));
        }
    }

    private final Database database;
    private final CatchUp catchUp;
    private final Budgets budgets;
    private final Storage storage;
    private final Membership self;

    PartyLedger(Database database, CatchUp catchUp, Budgets budgets, Storage storage, Membership self) {
        this.database = database;
        this.catchUp = catchUp;
        this.budgets = budgets;
        this.storage = storage;
        this.self = self;
    }

    /**
     * Charges a new attempt and gives empty: the caller may then run it, once. If the run is already answered, gives
     * that answer. Otherwise throws a {@link Refusal}.
     */
    Optional<Reply> accept(Dataset dataset, RunRequest request, Signed signed) {
        return catchUp.call(transaction -> {
            Optional<Row> charged =
                    select(transaction, "run_key = ? AND state NOT IN ('DECLINED', 'REFUNDED')", request.runKey());
            if (charged.isPresent() && !charged.get().parsedRequest().content().equals(request.content())) {
                throw new Refusal(Problem.idReused(request.id()));
            }
            if (charged.isPresent() && charged.get().state() == AttemptState.ANSWERED) {
                // The new attempt counts as answered too, or closing it would earn a refund for an opened run.
                transaction.update(
                        "INSERT INTO attempts (attempt, state, report, answer) SELECT ?, state, report, answer FROM attempts WHERE attempt = ? ON CONFLICT (attempt) DO NOTHING",
                        request.attempt(),
                        charged.get().attempt());
                return Optional.of(storedAnswer(transaction, charged.get()));
            }
            if (charged.isPresent() || find(transaction, request.attempt()).isPresent()) {
                throw new Refusal(503, self.name() + " was interrupted in this run, and never runs one twice.");
            }
            storage.reserve(transaction, request, signed);
            budgets.charge(transaction, dataset, request);
            transaction.update(
                    "INSERT INTO attempts (attempt, state, run_key, request) VALUES (?, ?, ?, ?)",
                    request.attempt(),
                    AttemptState.ACCEPTED,
                    request.runKey(),
                    Json.write(signed));
            return Optional.empty();
        });
    }

    /** Once this returns, the attempt can never be waived. Aborts if it already was. */
    void markOpening(AttemptId attempt) {
        if (!database.call(transaction -> noteOpening(transaction, attempt))
                .equals(Optional.of(AttemptState.OPENING))) {
            throw new ProtocolAbort("the run was closed before it opened anything");
        }
    }

    /** Moves an accepted attempt on, and gives where it then stands. {@link PartyRecovery} may have done so first. */
    static Optional<AttemptState> noteOpening(Transaction transaction, AttemptId attempt) {
        if (move(transaction, attempt, AttemptState.ACCEPTED, AttemptState.OPENING)) {
            Openings.note(transaction, attempt);
        }
        return find(transaction, attempt).map(Row::state);
    }

    Reply storeAnswer(AttemptId attempt, Message.Answered report, byte[] answer) {
        database.run(transaction -> {
            if (!move(transaction, attempt, AttemptState.OPENING, AttemptState.ANSWERED)) {
                throw new IllegalStateException("an answer comes only from an attempt that is opening");
            }
            transaction.update(
                    "UPDATE attempts SET report = ?, answer = ? WHERE attempt = ?",
                    Json.write(report),
                    answer,
                    attempt);
            storage.settle(transaction, find(transaction, attempt).orElseThrow().parsedRequest(), answer.length);
        });
        return answered(report, answer);
    }

    /** Ends the attempt for good, even one never heard of, and says how it ended. The first problem given is kept. */
    Reply close(AttemptId attempt, Problem problem) {
        return catchUp.call(transaction -> {
            transaction.update(
                    "INSERT INTO attempts (attempt, state) VALUES (?, ?) ON CONFLICT (attempt) DO NOTHING",
                    attempt,
                    AttemptState.DECLINED);
            move(transaction, attempt, AttemptState.ACCEPTED, AttemptState.WAIVED);
            transaction.update(
                    "UPDATE attempts SET report = ? WHERE attempt = ? AND report IS NULL",
                    Json.write(problem),
                    attempt);
            Row row = find(transaction, attempt).orElseThrow();
            if (row.request() != null) {
                storage.release(transaction, row.parsedRequest());
            }
            return switch (row.state()) {
                case ANSWERED -> storedAnswer(transaction, row);
                case ACCEPTED, OPENING -> stopped(row, null);
                case WAIVED, REFUNDED, DECLINED -> stopped(row, self.sign(Waiver.TYPE, new Waiver(attempt)));
            };
        });
    }

    /** Gives the charge back, on every party's signed word. Safe to repeat. */
    void refund(Message.Refund refund) {
        if (!Waivers.complete(refund, self.roster())) {
            throw new Refusal(403, "A refund needs a waiver from every party.");
        }
        database.run(transaction -> {
            if (move(transaction, refund.attempt(), AttemptState.WAIVED, AttemptState.REFUNDED)) {
                budgets.refund(
                        transaction,
                        find(transaction, refund.attempt()).orElseThrow().parsedRequest());
            }
        });
    }

    private Reply storedAnswer(Transaction transaction, Row row) {
        byte[] answer = transaction
                .first(result -> result.getBytes(1), "SELECT answer FROM attempts WHERE attempt = ?", row.attempt())
                .orElseThrow();
        return answered(Json.read(Objects.requireNonNull(row.report()), Message.Answered.class), answer);
    }

    /** The others' signatures cover the answer's digest, so one copy of it is enough. */
    private Reply answered(Message.Answered report, byte[] answer) {
        boolean first = self.roster().partyNames().indexOf(self.name()) == 0;
        return first ? new Reply(report, answer) : new Reply(report);
    }

    private static Reply stopped(Row row, @Nullable Signed waiver) {
        return new Reply(new Message.Stopped(Json.read(Objects.requireNonNull(row.report()), Problem.class), waiver));
    }

    private static boolean move(Transaction transaction, AttemptId attempt, AttemptState from, AttemptState to) {
        return transaction.update("UPDATE attempts SET state = ? WHERE attempt = ? AND state = ?", to, attempt, from)
                == 1;
    }

    private static Optional<Row> find(Transaction transaction, AttemptId attempt) {
        return select(transaction, "attempt = ?", attempt);
    }

    private static Optional<Row> select(Transaction transaction, String condition, Object value) {
        return transaction.first(
                row -> new Row(
                        AttemptId.parse(row.getString(1)),
                        AttemptState.valueOf(row.getString(2)),
                        row.getString(3),
                        row.getString(4)),
                "SELECT attempt, state, request, report FROM attempts WHERE " + condition,
                value);
    }
}
