package io.sotto.ledger;

import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import java.nio.charset.StandardCharsets;

/** Counts the bytes that each analyst's runs take in the ledger. A budget does not bound them, as epsilon can be tiny. */
public final class Storage {
    /** The signed request, its charge in the history, and its receipt or its refund. None is escaped more than the first. */
    private static final int COPIES_OF_REQUEST = 3;

    /** For the rest: hashes, signatures, nine waivers, a problem, indexes, and the unused ends of pages. */
    private static final int OVERHEAD_BYTES = 6_000;

    private static final long MEGABYTE = 1_000_000;

    private final String owner;
    private final int maxMegabytes;

    /** {@code owner} names the service in refusals. */
    public Storage(String owner, int maxMegabytes) {
        this.owner = owner;
        this.maxMegabytes = maxMegabytes;
    }

    /** Sets aside the most that the attempt can come to take, or throws a {@link Refusal}. */
    public void reserve(Transaction transaction, RunRequest request, Signed signed) {
        long needed = bytesOf(request, signed);
        long used = transaction
                .first(row -> row.getLong(1), "SELECT bytes FROM stored WHERE analyst = ?", request.analyst())
                .orElse(0L);
        long left = Math.max(0, maxMegabytes * MEGABYTE - used);
        if (needed > left) {
            throw new Refusal(
                    413,
                    "The request and its answer may take " + needed + " bytes in the ledger of " + owner
                            + ", where you have " + left + " left. Shorten the request, ask for fewer groups or"
                            + " columns, or have its operator raise sotto.state.max-megabytes-per-analyst.");
        }
        setAside(transaction, request, signed);
    }

    /** Counts the answer as it is stored, in place of any room still set aside for it. Once for an attempt, at most. */
    public void settle(Transaction transaction, RunRequest request, int storedAnswerBytes) {
        release(transaction, request);
        add(transaction, request, storedAnswerBytes);
    }

    /** Gives back the room set aside for the answer. Safe to repeat. */
    public void release(Transaction transaction, RunRequest request) {
        if (transaction.update("DELETE FROM awaited_answers WHERE attempt = ?", request.attempt()) == 1) {
            add(transaction, request, -request.answerBytes());
        }
    }

    /** As {@link #reserve}, but never refuses: the attempt may have run already. */
    void setAside(Transaction transaction, RunRequest request, Signed signed) {
        transaction.update("INSERT INTO awaited_answers (attempt) VALUES (?)", request.attempt());
        add(transaction, request, bytesOf(request, signed));
    }

    private static long bytesOf(RunRequest request, Signed signed) {
        long stored = Json.write(signed).getBytes(StandardCharsets.UTF_8).length;
        return COPIES_OF_REQUEST * stored + request.answerBytes() + OVERHEAD_BYTES;
    }

    private static void add(Transaction transaction, RunRequest request, long bytes) {
        transaction.update(
                "INSERT INTO stored (analyst, bytes) VALUES (?, ?)"
                        + " ON CONFLICT (analyst) DO UPDATE SET bytes = stored.bytes + excluded.bytes",
                request.analyst(),
                bytes);
    }
}
