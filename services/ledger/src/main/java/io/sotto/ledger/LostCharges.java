package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Reads a party's list of openings, and charges those that this ledger lacks. It can only add to spending. */
record LostCharges(
        Post post, Database database, DatasetCatalog catalog, Budgets budgets, Storage storage, Recovery recovery) {
    private static final Logger LOG = Logger.getLogger(LostCharges.class);
    private static final int TRIES = 7;

    /** Short, so that a party that is starting too is asked each second. */
    private static final Duration LIST_PATIENCE = Duration.ofMillis(2900);

    private static final Duration SHOW_PATIENCE = Duration.ofSeconds(30);

    /** The longest requests then make a letter of some 20 MB. */
    private static final int REQUESTS_AT_ONCE = 32;

    /** Blocks until the party has told all. Throws {@link LedgerException} if it stays silent. */
    void recoverFrom(String party) {
        while (true) {
            Bookmark after = database.call(transaction -> bookmark(transaction, party));
            Message.Openings page = (Message.Openings)
                    ask(party, new Message.ListOpenings(after), LIST_PATIENCE).message();
            if (page.attempts().isEmpty()) {
                return;
            }
            List<UUID> lost = database.call(transaction -> check(transaction, party, after, page));
            for (int from = 0; from < lost.size(); from += REQUESTS_AT_ONCE) {
                fetch(party, lost.subList(from, Math.min(from + REQUESTS_AT_ONCE, lost.size())));
            }
            if (!lost.isEmpty()) {
                LOG.warnf("The ledger had forgotten runs that %s remembers. Charged again: %d.", party, lost.size());
            }
        }
    }

    /** Gives the attempts of the page that this ledger lacks. With none, its bookmark moves past the page. */
    private List<UUID> check(Transaction transaction, String party, Bookmark after, Message.Openings page) {
        List<UUID> lost = page.attempts().stream()
                .filter(attempt -> !recovery.confirm(transaction, attempt))
                .toList();
        // The database may have been restored since the page was asked for.
        if (lost.isEmpty() && bookmark(transaction, party).equals(after)) {
            transaction.update(
                    "INSERT INTO bookmarks (party, sequence, nonce) VALUES (?, ?, ?) ON CONFLICT (party)"
                            + " DO UPDATE SET sequence = excluded.sequence, nonce = excluded.nonce",
                    party,
                    page.last().sequence(),
                    page.last().nonce());
        }
        return lost;
    }

    private static Bookmark bookmark(Transaction transaction, String party) {
        return transaction
                .first(
                        row -> new Bookmark(row.getLong(1), row.getString(2)),
                        "SELECT sequence, nonce FROM bookmarks WHERE party = ?",
                        party)
                .orElse(Bookmark.START);
    }

    private void fetch(String party, List<UUID> attempts) {
        byte[] json =
                ask(party, new Message.ShowOpened(attempts), SHOW_PATIENCE).attachment();
        List<Opened> all = List.of(Json.read(new String(json, StandardCharsets.UTF_8), Opened[].class));
        database.run(transaction -> all.forEach(opened -> charge(transaction, opened)));
    }

    private void charge(Transaction transaction, Opened opened) {
        RunRequest request = RunRequest.unverified(opened.request());
        // A replica may have been quicker.
        if (recovery.confirm(transaction, request.attempt())) {
            return;
        }
        Accounts.Ceiling theirs = opened.ceiling();
        // Nobody's word raises a ceiling above this service's own file.
        PrivacyCost budget = catalog.find(request.dataset())
                .map(Dataset::budget)
                .orElse(theirs.budget())
                .min(theirs.budget());
        budgets.recover(transaction, request, new Accounts.Ceiling(theirs.composition(), budget, theirs.unit()));
        storage.setAside(transaction, request, opened.request());
        recovery.restore(transaction, request, opened.request());
    }

    private Letter ask(String party, Message question, Duration patience) {
        for (int tries = 0; tries < TRIES; tries++) {
            Optional<Letter> reply =
                    post.ask(party, question, Instant.now().plus(patience)).join();
            if (reply.isPresent()) {
                return reply.get();
            }
        }
        throw new LedgerException("the ledger must catch up with " + party + ", which does not answer");
    }
}
