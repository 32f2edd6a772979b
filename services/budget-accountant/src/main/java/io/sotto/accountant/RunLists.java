package io.sotto.accountant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.ledger.Database;
import io.sotto.ledger.Transaction;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One analyst's runs that stand charged, newest first. */
@Singleton
final class RunLists {
    private static final int PAGE = 50;
    private static final int PAGE_REQUEST_BYTES = 1 << 20;

    private final Database database;

    RunLists(Database database) {
        this.database = database;
    }

    Reply page(Message.ListRuns question) {
        AttemptId before = question.before();
        List<Attempt> attempts = database.call(transaction -> transaction.list(
                Attempt::read,
                Attempt.SELECT + "WHERE analyst = ? AND state <> 'REFUNDED' AND (reserved_at, attempt) < (?, ?)"
                        + " ORDER BY reserved_at DESC, attempt DESC LIMIT ?",
                question.analyst(),
                before == null ? Long.MAX_VALUE : reservedAt(transaction, question.analyst(), before),
                before == null ? "" : before,
                PAGE + 1));
        ObjectNode document = Json.MAPPER.createObjectNode();
        ArrayNode runs = document.putArray("runs");
        int shown = pageLength(
                attempts.stream().map(attempt -> attempt.request().content()).toList());
        attempts.stream().limit(shown).forEach(attempt -> describe(attempt, runs.addObject()));
        if (attempts.size() > shown) {
            document.put("next", attempts.get(shown - 1).request().attempt().toString());
        }
        return BudgetDocuments.replyOf(document);
    }

    /** The request that fills a page is still on it, so every page makes progress. */
    static int pageLength(List<String> requests) {
        int length = 0;
        for (int bytes = 0; length < Math.min(PAGE, requests.size()) && bytes < PAGE_REQUEST_BYTES; length++) {
            bytes += requests.get(length).getBytes(StandardCharsets.UTF_8).length;
        }
        return length;
    }

    private static long reservedAt(Transaction transaction, AnalystId analyst, AttemptId attempt) {
        return transaction
                .first(
                        row -> row.getLong(1),
                        "SELECT reserved_at FROM attempts WHERE attempt = ? AND analyst = ?",
                        attempt,
                        analyst)
                .orElseThrow(() -> new Refusal(400, "The parameter 'before' names no run of yours."));
    }

    private static void describe(Attempt attempt, ObjectNode run) {
        RunRequest request = attempt.request();
        String status = switch (attempt.state()) {
            case RESERVED -> "running";
            case ANSWERED -> "succeeded";
            case FAILED, REFUNDED -> "failed";
        };
        run.put("id", request.id().text())
                .put("at", attempt.reservedAt().toString())
                .put("status", status)
                .put("dataset", request.dataset().text())
                .put("epsilon", request.epsilon())
                .put("delta", request.delta())
                .set("request", Json.read(request.content(), JsonNode.class));
    }
}
