package io.sotto.party;

import io.sotto.dataset.Dataset;
import io.sotto.ledger.Database;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * For a holder that sets no cap on its rows, a limit that is drawn once and kept in the ledger: a count with noise at
 * epsilon 0.001, and room to grow. The limit stays secret, and slots show only {@link #publicCap}.
 */
final class RowPins {
    /** One over epsilon. */
    private static final int SCALE = 1_000;
    /** The noise takes more than this away with a chance below 1 in 2 million. */
    private static final int HEADROOM = 14 * SCALE;

    private final Database database;
    private final RandomGenerator random;

    RowPins(Database database, RandomGenerator random) {
        this.database = database;
        this.random = random;
    }

    /** The dataset's limit. It is drawn from this count if there is none yet, or if the holder asks for it {@code anew}. */
    long limit(Dataset dataset, long rows, boolean anew) {
        return database.call(transaction -> {
            Optional<Long> pinned = transaction.first(
                    row -> row.getLong(1), "SELECT row_limit FROM row_pins WHERE dataset = ?", dataset.name());
            if (pinned.isPresent() && !anew) {
                return pinned.get();
            }
            long limit = draw(rows, dataset.maxRows(), random);
            transaction.update(
                    "INSERT INTO row_pins (dataset, row_limit) VALUES (?, ?)"
                            + " ON CONFLICT (dataset) DO UPDATE SET row_limit = excluded.row_limit",
                    dataset.name(),
                    limit);
            return limit;
        });
    }

    /** The next of 2, 3, 4, 6, 8, 12 and so on. */
    static long publicCap(long limit) {
        long half = Math.max(1, Long.highestOneBit(limit) / 2);
        return (limit + half - 1) / half * half;
    }

    /** Rows are counted in blocks of one person's most, so that one person moves the count by at most 1. */
    static long draw(long rows, int maxRows, RandomGenerator random) {
        long blocks = (rows + maxRows - 1) / maxRows + geometric(random) - geometric(random) + HEADROOM;
        return Math.min(Dataset.MAX_ROWS, Math.max(0, blocks) * maxRows * 5 / 4);
    }

    /** Each value is 1.001 times as likely as the next, which is below e^0.001. A difference of two is discrete Laplace. */
    private static long geometric(RandomGenerator random) {
        long count = 0;
        while (random.nextInt(SCALE + 1) != 0) {
            count++;
        }
        return count;
    }
}
