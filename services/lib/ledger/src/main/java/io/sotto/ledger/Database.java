package io.sotto.ledger;

import io.sotto.messaging.format.SetupException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions one after another, across processes too, and returns once they are on disk. Those that wait
 * meanwhile share the next commit.
 */
public final class Database implements AutoCloseable {
    private record Link(Connection connection, Transaction statements) {}

    private static final int MAX_BATCH = 128;

    private final DatabaseAddress address;
    private final Queue<Work<?>> waiting = new ConcurrentLinkedQueue<>();
    private @Nullable Link link;

    private Database(DatabaseAddress address) {
        this.address = address;
    }

    /**
     * Migrates and opens the ledger of {@code owner}, and refuses anyone else's.
     *
     * @param role names the directory of this kind of service's migrations
     */
    public static Database open(DatabaseAddress address, String role, String owner) {
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(address.source())
                    .locations("classpath:db/ledger", "classpath:db/" + role)
                    .failOnMissingLocations(true)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (FlywayException failure) {
            throw new SetupException("The ledger cannot be opened. It needs a database of its own that no newer"
                    + " release has written. " + failure.getMessage());
        }
        Database database = new Database(address);
        String actual = database.call(transaction -> {
            transaction.update("UPDATE ledger SET owner = ? WHERE owner = ''", owner);
            return transaction
                    .first(row -> row.getString(1), "SELECT owner FROM ledger")
                    .orElseThrow();
        });
        if (!actual.equals(owner)) {
            database.close();
            throw new SetupException("This ledger belongs to " + actual + ", not to " + owner + ".");
        }
        return database;
    }

    /** If {@code work} throws, its changes alone are undone. Throws {@link LedgerException} if the database fails. */
    public <T> T call(Function<Transaction, T> work) {
        Work<T> own = new Work<>(work);
        waiting.add(own);
        synchronized (this) {
            while (!own.finished) {
                commitBatch();
            }
        }
        if (own.failure != null) {
            throw own.failure;
        }
        return Objects.requireNonNull(own.result);
    }

    public void run(Consumer<Transaction> work) {
        call(transaction -> {
            work.accept(transaction);
            return true;
        });
    }

    @Override
    public synchronized void close() {
        try {
            if (link != null) {
                link.connection().close();
            }
        } catch (SQLException alreadyBroken) {
            // Nothing uncommitted survives, and the next transaction connects again.
        } finally {
            link = null;
        }
    }

    private void commitBatch() {
        List<Work<?>> batch = new ArrayList<>();
        while (batch.size() < MAX_BATCH && !waiting.isEmpty()) {
            batch.add(waiting.remove());
        }
        LedgerException failure = new LedgerException("the transaction was abandoned");
        try {
            Link locked = lock();
            for (Work<?> work : batch) {
                work.attempt(locked.statements());
            }
            locked.connection().commit();
            failure = null;
        } catch (SQLException broken) {
            failure = new LedgerException(broken);
        } finally {
            for (Work<?> work : batch) {
                work.finished = true;
                work.failure = failure == null ? work.failure : failure;
            }
            if (failure != null) {
                close();
            }
        }
    }

    /** Takes the one lock that orders all transactions. A connection that has gone stale is replaced. */
    private Link lock() throws SQLException {
        if (link != null) {
            try {
                return locked(link);
            } catch (SQLException stale) {
                close();
            }
        }
        Connection connection = address.connect();
        link = new Link(connection, new Transaction(connection));
        return locked(link);
    }

    private Link locked(Link open) throws SQLException {
        open.statements().execute(address.lockStatement());
        return open;
    }

    /** Its fields are guarded by the database's monitor. */
    private static final class Work<T> {
        private final Function<Transaction, T> body;
        private boolean finished;
        private @Nullable T result;
        private @Nullable RuntimeException failure;

        Work(Function<Transaction, T> body) {
            this.body = body;
        }

        void attempt(Transaction transaction) throws SQLException {
            transaction.execute("SAVEPOINT before_work");
            try {
                result = body.apply(transaction);
            } catch (RuntimeException thrown) {
                failure = thrown;
                transaction.execute("ROLLBACK TO SAVEPOINT before_work");
            }
            transaction.execute("RELEASE SAVEPOINT before_work");
        }
    }
}
