package io.sotto.party;

import io.sotto.ledger.CatchUp;
import io.sotto.ledger.Database;
import io.sotto.ledger.Opened;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Reply;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The attempts that can never be refunded, as told to the other members so that they can {@link CatchUp}. */
@Singleton
final class Openings {
    private record Row(AttemptId attempt, Bookmark place) {}

    private static final int PAGE = 512;

    private final Database database;

    Openings(Database database) {
        this.database = database;
    }

    /** Call it once for an attempt, which stands charged here with its signed request. */
    static void note(Transaction transaction, AttemptId attempt) {
        transaction.update(
                "INSERT INTO openings (sequence, attempt, nonce) SELECT COALESCE(MAX(sequence), 0) + 1, ?, ? FROM openings",
                attempt,
                UUID.randomUUID().toString());
    }

    Reply list(Message.ListOpenings question) {
        Bookmark after = question.after();
        List<Row> rows = database.call(transaction -> transaction.list(
                row -> new Row(AttemptId.parse(row.getString(1)), new Bookmark(row.getLong(2), row.getString(3))),
                "SELECT attempt, sequence, nonce FROM openings WHERE sequence >"
                        + " COALESCE((SELECT sequence FROM openings WHERE sequence = ? AND nonce = ?), 0)"
                        + " ORDER BY sequence LIMIT ?",
                after.sequence(),
                after.nonce(),
                PAGE));
        return new Reply(new Message.Openings(
                rows.stream().map(Row::attempt).toList(),
                rows.isEmpty() ? after : rows.get(rows.size() - 1).place(),
                rows.size() == PAGE));
    }

    /** Leaves out the attempts whose requests this ledger does not hold. */
    Reply show(Message.ShowOpened question) {
        List<Opened> opened = database.call(transaction -> question.attempts().stream()
                .flatMap(attempt -> requestOf(transaction, attempt).stream())
                .map(request -> Opened.of(transaction, request))
                .toList());
        return new Reply(new Message.Done(), Json.write(opened).getBytes(StandardCharsets.UTF_8));
    }

    private static Optional<Signed> requestOf(Transaction transaction, AttemptId attempt) {
        return transaction.first(
                row -> Json.read(row.getString(1), Signed.class),
                "SELECT request FROM attempts WHERE attempt = ? AND request IS NOT NULL",
                attempt);
    }
}
