package io.sotto.ledger;

import io.sotto.core.sharing.Committee;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Asks the other parties what was opened. Each question throws {@link LedgerException} if a party stays silent. */
record Witnesses(Membership self, Post post) {
    private static final int TRIES = 7;

    /** Short, so that a party that is starting too is asked each second. */
    private static final Duration LIST_PATIENCE = Duration.ofMillis(2900);

    private static final Duration SHOW_PATIENCE = Duration.ofSeconds(30);

    List<String> names() {
        return self.roster().partyNames().stream()
                .filter(party -> !party.equals(self.name()))
                .toList();
    }

    Message.Openings list(String party, Bookmark after) {
        return (Message.Openings)
                ask(party, new Message.ListOpenings(after), LIST_PATIENCE).message();
    }

    /**
     * Those of the attempts for which the party shows a genuine request: one that the gateway's present key signed, or
     * that t more parties hold. The roster drops a gateway's old keys, but each party checked the signature in its day.
     */
    Map<AttemptId, Opened> genuine(String party, List<AttemptId> attempts) {
        Roster roster = self.roster();
        Map<AttemptId, Opened> shown = show(party, attempts);
        List<AttemptId> doubtful = shown.entrySet().stream()
                .filter(entry ->
                        !entry.getValue().request().isBy(roster.gateway().key(), RunRequest.TYPE, roster))
                .map(Map.Entry::getKey)
                .toList();
        if (!doubtful.isEmpty()) {
            List<Signed> heldByOthers = new ArrayList<>();
            for (String other : names()) {
                if (!other.equals(party)) {
                    show(other, doubtful).values().forEach(opened -> heldByOthers.add(opened.request()));
                }
            }
            int threshold = new Committee(roster.parties().size()).threshold();
            shown.entrySet()
                    .removeIf(entry -> doubtful.contains(entry.getKey())
                            && Collections.frequency(
                                            heldByOthers, entry.getValue().request())
                                    < threshold);
        }
        return shown;
    }

    /** At most one request for each attempt asked for, and no other. A malformed reply shows none. */
    private Map<AttemptId, Opened> show(String party, List<AttemptId> attempts) {
        byte[] json =
                ask(party, new Message.ShowOpened(attempts), SHOW_PATIENCE).attachment();
        Map<AttemptId, Opened> shown = new LinkedHashMap<>();
        try {
            for (Opened opened : Json.read(new String(json, StandardCharsets.UTF_8), Opened[].class)) {
                if (opened != null) {
                    shown.put(RunRequest.unverified(opened.request()).attempt(), opened);
                }
            }
        } catch (IllegalArgumentException malformed) {
            shown.clear();
        }
        shown.keySet().retainAll(attempts);
        return shown;
    }

    private Letter ask(String party, Message question, Duration patience) {
        for (int tries = 0; tries < TRIES; tries++) {
            Optional<Letter> reply = post.ask(party, question, patience).join();
            if (reply.isPresent()) {
                return reply.get();
            }
        }
        throw new LedgerException("the ledger must catch up with " + party + ", which does not answer");
    }
}
