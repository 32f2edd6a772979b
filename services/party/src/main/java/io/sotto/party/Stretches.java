package io.sotto.party;

import io.sotto.ledger.Database;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.Stretch;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The stretch of each dataset's slots. It lasts a day from the latest overrun, and the ledger keeps it over restarts. */
final class Stretches {
    private static final Duration LASTS = Duration.ofHours(24);
    static final int PARDONS_A_DAY = 32;

    private record Key(DatasetId dataset, boolean heavy) {}

    private record Kept(Stretch stretch, long untilMillis) {}

    private final Database database;
    private final Clock clock;
    private final Map<Key, Kept> kept = new ConcurrentHashMap<>();
    private final Deque<Long> pardonsUntil = new ArrayDeque<>();

    Stretches(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        database.run(this::read);
    }

    Stretch of(DatasetId dataset, boolean heavy) {
        Kept latest = kept.get(new Key(dataset, heavy));
        return latest == null || latest.untilMillis() <= clock.millis() ? Stretch.NONE : latest.stretch();
    }

    /** Whether one more small overrun may go without a stretch. Without a limit, it could be tried for ever. */
    synchronized boolean pardon() {
        pardonsUntil.removeIf(until -> until <= clock.millis());
        return pardonsUntil.size() < PARDONS_A_DAY && pardonsUntil.add(clock.millis() + LASTS.toMillis());
    }

    void raise(DatasetId dataset, boolean heavy, Stretch needed) {
        database.run(transaction -> {
            // Another worker of this party may have written since.
            read(transaction);
            Kept raised = new Kept(of(dataset, heavy).max(needed), clock.millis() + LASTS.toMillis());
            kept.put(new Key(dataset, heavy), raised);
            transaction.update(
                    "INSERT INTO slot_stretches (dataset, heavy, multiple, longest_nanos, until_millis) VALUES (?, ?, ?, ?, ?)"
                            + " ON CONFLICT (dataset, heavy) DO UPDATE SET multiple = excluded.multiple,"
                            + " longest_nanos = excluded.longest_nanos, until_millis = excluded.until_millis",
                    dataset,
                    heavy,
                    raised.stretch().multiple(),
                    raised.stretch().longestNanos(),
                    raised.untilMillis());
        });
    }

    private void read(Transaction transaction) {
        transaction
                .list(
                        row -> Map.entry(
                                new Key(new DatasetId(row.getString(1)), row.getBoolean(2)),
                                new Kept(new Stretch(row.getDouble(3), row.getLong(4)), row.getLong(5))),
                        "SELECT dataset, heavy, multiple, longest_nanos, until_millis FROM slot_stretches")
                .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
    }
}
