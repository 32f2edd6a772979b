package io.sotto.ledger;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** Who asked what, when, and at what cost. Each entry holds the hash of the one before, and none is ever changed. */
public final class History {
    public static final String CHARGED = "charged";
    public static final String REFUNDED = "refunded";

    /**
     * Stored, and hashed, as JSON text.
     *
     * @param epsilon with {@code delta}, the request's cost taken alone
     * @param charge what it counted for under the budget's composition
     */
    public record Entry(
            int version,
            long sequence,
            String at,
            String event,
            DatasetId dataset,
            AnalystId analyst,
            RunId id,
            AttemptId attempt,
            String request,
            BigDecimal epsilon,
            BigDecimal delta,
            Spending charge,
            String previousHash) {}

    private record Head(long sequence, String hash) {}

    private History() {}

    /** The newest entries of a dataset, newest first. */
    public static List<Entry> latest(Transaction transaction, DatasetId dataset, int limit) {
        return transaction.list(
                row -> Json.read(row.getString(1), Entry.class),
                "SELECT entry FROM history WHERE dataset = ? ORDER BY sequence DESC LIMIT ?",
                Accounts.key(dataset),
                limit);
    }

    static Entry chargeOf(Transaction transaction, AttemptId attempt) {
        return transaction
                .first(
                        row -> Json.read(row.getString(1), Entry.class),
                        "SELECT entry FROM history WHERE attempt = ? AND event = ?",
                        attempt,
                        CHARGED)
                .orElseThrow();
    }

    static void append(Transaction transaction, String event, RunRequest request, Spending charge, Instant at) {
        Head head = transaction
                .first(
                        row -> new Head(row.getLong(1), row.getString(2)),
                        "SELECT sequence, hash FROM history ORDER BY sequence DESC LIMIT 1")
                .orElse(new Head(0, ""));
        String entry = Json.write(new Entry(
                1,
                head.sequence() + 1,
                at.toString(),
                event,
                request.dataset(),
                request.analyst(),
                request.id(),
                request.attempt(),
                request.content(),
                request.epsilon(),
                request.delta(),
                charge,
                head.hash()));
        transaction.update(
                "INSERT INTO history (sequence, dataset, attempt, event, entry, hash) VALUES (?, ?, ?, ?, ?, ?)",
                head.sequence() + 1,
                Accounts.key(request.dataset()),
                request.attempt(),
                event,
                entry,
                Digests.hex(entry));
    }
}
