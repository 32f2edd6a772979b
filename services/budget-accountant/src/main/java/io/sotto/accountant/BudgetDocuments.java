package io.sotto.accountant;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.Balance;
import io.sotto.ledger.BudgetFraction;
import io.sotto.ledger.Budgets;
import io.sotto.ledger.Database;
import io.sotto.ledger.History;
import io.sotto.ledger.Spending;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Reply;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.Function;

/** A dataset's budget as an analyst sees it: every recent cost, but only their own requests unless they are an administrator. */
@Singleton
final class BudgetDocuments {
    private static final int HISTORY_ENTRIES = 100;

    private final Database database;
    private final Budgets budgets;
    private final DatasetCatalog catalog;

    BudgetDocuments(Database database, Budgets budgets, DatasetCatalog catalog) {
        this.database = database;
        this.budgets = budgets;
        this.catalog = catalog;
    }

    Reply show(Message.ShowBudget question) {
        Dataset dataset = named(question.dataset());
        ObjectNode document = Json.MAPPER.createObjectNode();
        database.run(transaction -> {
            Balance balance = budgets.balance(transaction, dataset);
            document.put("composition", balance.composition().name().toLowerCase(Locale.ROOT));
            put(document, balance);
            budgets.allowance(transaction, dataset, question.analyst())
                    .ifPresent(own -> put(document.putObject("allowance"), own));
            Function<Spending, BudgetFraction> shares = budgets.shares(transaction, dataset);
            ArrayNode history = document.putArray("history");
            BudgetFraction spent = balance.spentShare();
            for (History.Entry entry : History.latest(transaction, DatasetId.of(dataset), HISTORY_ENTRIES)) {
                BudgetFraction share = shares.apply(entry.charge());
                spent = before(spent, entry.event().equals(History.REFUNDED) ? -1 : 1, share);
                ObjectNode shown = history.addObject()
                        .put("at", entry.at())
                        .put("event", entry.event())
                        .put("epsilon", entry.epsilon())
                        .put("delta", entry.delta())
                        .put("share", share.larger())
                        .put("share_of", share.nameOfLarger())
                        .put("spent_share_before", spent.larger());
                if (question.administrator() || entry.analyst().equals(question.analyst())) {
                    shown.put("analyst", entry.analyst().text())
                            .put("id", entry.id().text())
                            .set("request", Json.read(entry.request(), JsonNode.class));
                }
            }
        });
        return replyOf(document);
    }

    Reply quote(RunRequest request) {
        Dataset dataset = named(request.dataset());
        return replyOf(database.call(transaction -> budgets.quote(transaction, dataset, request)));
    }

    /** Epsilon and delta are undone apart, since the larger of the two can change along the history. */
    private static BudgetFraction before(BudgetFraction after, int sign, BudgetFraction entry) {
        return new BudgetFraction(
                Math.max(0, after.epsilon() - sign * entry.epsilon()),
                Math.max(0, after.delta() - sign * entry.delta()));
    }

    private Dataset named(DatasetId name) {
        return catalog.find(name.text()).orElseThrow(() -> new Refusal(DatasetCatalog.differs("The accountant", name)));
    }

    static Reply replyOf(Object document) {
        return new Reply(new Message.Done(), Json.write(document).getBytes(StandardCharsets.UTF_8));
    }

    private static void put(ObjectNode document, Balance balance) {
        document.putPOJO("total", balance.total())
                .putPOJO("spent", balance.spent())
                .putPOJO("remaining", balance.remaining())
                .put("spent_share", balance.spentShare().larger())
                .put("binding", balance.spentShare().nameOfLarger());
    }
}
