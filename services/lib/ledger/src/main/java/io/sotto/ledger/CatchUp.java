package io.sotto.ledger;

import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Threads;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Holds back charges and waivers until the ledger has all that the parties know was opened. Nothing in a ledger shows
 * that it was restored or replaced, so every new connection to it is treated as if it had been.
 */
public final class CatchUp implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(CatchUp.class);
    private static final int PATIENCE_SECONDS = 20;

    private final Database database;
    private final LostCharges lostCharges;
    private final List<String> otherParties;
    private final Lock asking = new ReentrantLock();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Threads.named("sotto-catch-up"));

    /** Stands for a connection, which has one {@link Transaction} for all its life. */
    private volatile @Nullable Transaction caughtUp;

    CatchUp(Database database, LostCharges lostCharges) {
        this.database = database;
        this.lostCharges = lostCharges;
        this.otherParties = lostCharges.witnesses().names();
    }

    /** Begins to ask the other parties, and asks again every minute. */
    public static CatchUp start(
            Membership membership, Post post, Database database, Budgets budgets, Storage storage, Recovery recovery) {
        CatchUp catchUp = new CatchUp(
                database, new LostCharges(new Witnesses(membership, post), database, budgets, storage, recovery));
        catchUp.begin(Duration.ofMinutes(1));
        return catchUp;
    }

    /** As {@link Database#call}, once caught up. Throws {@link LedgerException} if a party stays silent. */
    public <T> T call(Function<Transaction, T> work) {
        while (true) {
            Optional<T> done = database.call(transaction ->
                    transaction.equals(caughtUp) ? Optional.of(work.apply(transaction)) : Optional.empty());
            if (done.isPresent()) {
                return done.get();
            }
            askParties(false);
        }
    }

    /** Catches up once the inboxes can have been found, and then at each interval, which leaves little for the next start. */
    void begin(Duration interval) {
        Runnable refresh = () -> {
            try {
                askParties(true);
            } catch (RuntimeException failure) {
                LOG.infof("The ledger could not catch up this time: %s", failure);
            }
        };
        var unused = timer.scheduleWithFixedDelay(refresh, 1000, interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void askParties(boolean evenIfCaughtUp) {
        try {
            if (!asking.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new LedgerException("the ledger is still catching up with " + otherParties);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new LedgerException("it is shutting down");
        }
        try {
            Transaction connection = database.call(transaction -> transaction);
            boolean behind = !connection.equals(caughtUp);
            if (behind || evenIfCaughtUp) {
                otherParties.forEach(lostCharges::recoverFrom);
            }
            if (behind) {
                List<AttemptId> unproven = lostCharges.unproven();
                caughtUp = connection;
                if (unproven.isEmpty()) {
                    LOG.infof("The ledger has caught up with %s.", String.join(", ", otherParties));
                } else {
                    LOG.errorf(
                            "The ledger lacks runs that could not be proved: %s. No party that holds them may be restored or emptied.",
                            unproven);
                }
            }
        } finally {
            asking.unlock();
        }
    }
}
