package io.sotto.ledger;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Who asked what, when, and at what cost. Each entry holds the hash of the one before, and none is ever changed. */
public final class History {
    enum Event {
        CHARGED,
        REFUNDED
    }

    /** Stored, and hashed, as JSON text. */
    public record Entry(
            int version,
            long sequence,
            String at,
            String event,
            String dataset,
            String analyst,
            String id,
            UUID attempt,
            String request,
            BigDecimal epsilon,
            BigDecimal delta,
            String previousHash) {}

    private record Head(long sequence, String hash) {}

    private History() {}

    /** The newest entries of a dataset, newest first. */
    public static List<Entry> latest(Transaction transaction, String dataset, int limit) {
        return transaction.list(
                row -> Json.read(row.getString(1), Entry.class),
                "SELECT entry FROM history WHERE dataset = ? ORDER BY sequence DESC LIMIT ?",
                Budgets.key(dataset),
                limit);
    }

    static void append(Transaction transaction, Event event, RunRequest request, Instant at) {
        Head head = transaction
                .first(
                        row -> new Head(row.getLong(1), row.getString(2)),
                        "SELECT sequence, hash FROM history ORDER BY sequence DESC LIMIT 1")
                .orElse(new Head(0, ""));
        String entry = Json.write(new Entry(
                1,
                head.sequence() + 1,
                at.toString(),
                event.name().toLowerCase(Locale.ROOT),
                request.dataset(),
                request.analyst(),
                request.id(),
                request.attempt(),
                request.content(),
                request.epsilon(),
                request.delta(),
                head.hash()));
        transaction.update(
                "INSERT INTO history (sequence, dataset, entry, hash) VALUES (?, ?, ?, ?)",
                head.sequence() + 1,
                Budgets.key(request.dataset()),
                entry,
                Digests.hex(entry));
    }
}
