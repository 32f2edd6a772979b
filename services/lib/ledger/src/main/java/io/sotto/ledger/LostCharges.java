package io.sotto.ledger;

import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jboss.logging.Logger;

/** Reads a party's list of openings, and charges those that this ledger lacks. It can only add to spending. */
record LostCharges(Witnesses witnesses, Database database, Budgets budgets, Storage storage, Recovery recovery) {
    /** Attempts that were not charged: the unproven, and those that stood charged already. */
    private record PassedOver(List<AttemptId> all, List<AttemptId> unproven) {}

    private static final Logger LOG = Logger.getLogger(LostCharges.class);

    /** The longest requests then make a letter of some 20 MB. */
    private static final int REQUESTS_AT_ONCE = 32;

    /** Blocks until the party has told all that it knew when asked. Throws {@link LedgerException} if one stays silent. */
    void recoverFrom(String party) {
        while (true) {
            Bookmark after = database.call(transaction -> bookmark(transaction, party));
            Message.Openings page = witnesses.list(party, after);
            if (page.attempts().isEmpty()) {
                return;
            }
            PassedOver passedOver = chargeAll(party, database.call(transaction -> lacking(transaction, page)));
            boolean done = database.call(transaction -> {
                // The database may have been restored since the page was asked for.
                boolean intact = bookmark(transaction, party).equals(after)
                        && passedOver.all().containsAll(lacking(transaction, page));
                if (intact) {
                    moveBookmark(transaction, party, page.last());
                    passedOver
                            .unproven()
                            .forEach(attempt -> transaction.update(
                                    "INSERT INTO unproven (attempt) VALUES (?) ON CONFLICT DO NOTHING", attempt));
                }
                return intact && !page.more();
            });
            if (done) {
                return;
            }
        }
    }

    /** The attempts that were ever passed over for want of proof, and still are not charged. */
    List<AttemptId> unproven() {
        return database.call(transaction ->
                transaction.list(row -> AttemptId.parse(row.getString(1)), "SELECT attempt FROM unproven").stream()
                        .filter(attempt -> !recovery.confirm(transaction, attempt))
                        .toList());
    }

    private List<AttemptId> lacking(Transaction transaction, Message.Openings page) {
        return page.attempts().stream()
                .filter(attempt -> !recovery.confirm(transaction, attempt))
                .toList();
    }

    /** Gives the attempts that it has not charged. Any other party that lists one is asked for it in its turn. */
    private PassedOver chargeAll(String party, List<AttemptId> lost) {
        List<AttemptId> passedOver = new ArrayList<>(lost);
        List<AttemptId> allUnproven = new ArrayList<>();
        for (int from = 0; from < lost.size(); from += REQUESTS_AT_ONCE) {
            List<AttemptId> asked = lost.subList(from, Math.min(from + REQUESTS_AT_ONCE, lost.size()));
            Map<AttemptId, Opened> genuine = witnesses.genuine(party, asked);
            List<AttemptId> unproven = asked.stream()
                    .filter(attempt -> !genuine.containsKey(attempt))
                    .toList();
            if (!unproven.isEmpty()) {
                LOG.errorf(
                        "%s lists runs that it cannot prove, so they are not charged on its word. Compare its history"
                                + " with this one for the attempts %s.",
                        party, unproven);
                allUnproven.addAll(unproven);
            }
            database.run(transaction -> genuine.forEach((attempt, opened) -> {
                transaction.update("DELETE FROM unproven WHERE attempt = ?", attempt);
                if (charge(transaction, opened)) {
                    passedOver.remove(attempt);
                }
            }));
        }
        int charged = lost.size() - passedOver.size();
        if (charged > 0) {
            LOG.warnf("The ledger had forgotten runs that %s remembers. Charged again: %d.", party, charged);
        }
        return new PassedOver(passedOver, allUnproven);
    }

    /** False if it stands charged already. */
    private boolean charge(Transaction transaction, Opened opened) {
        RunRequest request = RunRequest.unverified(opened.request());
        // A replica may have been quicker.
        if (recovery.confirm(transaction, request.attempt()) || recovery.isPaidFor(transaction, request)) {
            return false;
        }
        budgets.recover(transaction, request, opened.ceiling());
        storage.setAside(transaction, request, opened.request());
        recovery.restore(transaction, request, opened.request());
        return true;
    }

    private static Bookmark bookmark(Transaction transaction, String party) {
        return transaction
                .first(
                        row -> new Bookmark(row.getLong(1), row.getString(2)),
                        "SELECT sequence, nonce FROM bookmarks WHERE party = ?",
                        party)
                .orElse(Bookmark.START);
    }

    private static void moveBookmark(Transaction transaction, String party, Bookmark to) {
        transaction.update(
                "INSERT INTO bookmarks (party, sequence, nonce) VALUES (?, ?, ?) ON CONFLICT (party)"
                        + " DO UPDATE SET sequence = excluded.sequence, nonce = excluded.nonce",
                party,
                to.sequence(),
                to.nonce());
    }
}
