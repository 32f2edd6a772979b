package io.sotto.ledger;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;

/** One start of a member's ledger, wired as {@link LedgerBeans} does it. Each analyst may store 1 MB. */
public final class TestMember implements AutoCloseable {
    public static final Dataset DATASET =
            DatasetFile.parse("{name: t, budget: {epsilon: 1, delta: 1e-6}, columns: {x: {type: boolean}}}");

    public final Database database;
    public final Budgets budgets;
    public final Storage storage;
    public final Post post;
    public final CatchUp catchUp;
    public volatile Function<Message, Reply> desk = TestMember::nothingOpened;

    public TestMember(
            TestFederation federation,
            String name,
            TestPlace place,
            Dataset dataset,
            Function<Storage, Recovery> recovery) {
        database = Database.open(place.address(), name.equals("accountant") ? name : "party", name);
        budgets = new Budgets(name, new Limits() {}, Clock.systemUTC());
        storage = new Storage(name, 1);
        database.run(transaction -> Accounts.ceiling(transaction, dataset));
        post = federation.serve(name, question -> desk.apply(question));
        DatasetCatalog catalog = new DatasetCatalog(List.of(dataset));
        catchUp = new CatchUp(
                federation.as(name),
                database,
                new LostCharges(post, database, catalog, budgets, storage, recovery.apply(storage)));
    }

    /** The reply of a party that knows of no opening. */
    public static Reply nothingOpened(Message question) {
        return new Reply(new Message.Openings(List.of(), ((Message.ListOpenings) question).after()));
    }

    /** The request as it was stored before it had {@code answer_bytes}. */
    public static String inFirstFormat(RunRequest request) {
        return Json.write(new Signed(Json.write(request).replaceAll(",\"answer_bytes\":\\d+", ""), "signature"));
    }

    public BigDecimal spent() {
        return catchUp.call(
                transaction -> budgets.balance(transaction, DATASET).spent().epsilon());
    }

    /** What the one analyst is counted as storing. */
    public long counted() {
        return database.call(transaction -> transaction
                .first(row -> row.getLong(1), "SELECT bytes FROM stored")
                .orElse(0L));
    }

    @Override
    public void close() {
        catchUp.close();
        post.close();
        database.close();
    }
}
