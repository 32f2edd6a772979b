package io.sotto.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.TestFederation;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Signed;
import io.sotto.messaging.identity.StatementType;
import io.sotto.messaging.message.Bookmark;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** One start of a member's ledger, wired as a service does it. Each analyst may store 1 MB. */
public final class TestMember implements AutoCloseable {
    public static final Dataset DATASET =
            DatasetFile.parse("{name: t, budget: {epsilon: 1, delta: 1e-6}, columns: {x: {type: boolean}}}");

    public final Database database;
    public final Budgets budgets;
    public final Storage storage;
    public final Post post;
    public final CatchUp catchUp;
    public volatile Function<Message, Reply> handler = TestMember::nothingOpened;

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
        post = federation.serve(name, question -> handler.apply(question));
        Witnesses witnesses = new Witnesses(federation.as(name), post);
        catchUp =
                new CatchUp(database, new LostCharges(witnesses, database, budgets, storage, recovery.apply(storage)));
    }

    /** The reply of a party that knows of no opening. */
    public static Reply nothingOpened(Message question) {
        return listing(List.of(), List.of()).apply(question);
    }

    /** A party that lists these attempts, and shows these requests whichever it is asked for. */
    public static Function<Message, Reply> listing(List<AttemptId> attempts, List<Signed> requests) {
        Accounts.Ceiling ceiling =
                new Accounts.Ceiling(DATASET.composition(), DATASET.budget(), PinnedUnit.of(DATASET));
        String shown = Json.write(
                requests.stream().map(request -> new Opened(request, ceiling)).toList());
        Bookmark last = new Bookmark(attempts.size(), attempts.toString());
        return question -> question instanceof Message.ListOpenings list
                ? new Reply(new Message.Openings(list.after().equals(last) ? List.of() : attempts, last, false))
                : new Reply(new Message.Done(), shown.getBytes(StandardCharsets.UTF_8));
    }

    /** The request as it was signed and stored before it had {@code answer_bytes}. */
    public static String inFirstFormat(TestFederation federation, RunRequest request) {
        ObjectNode statement = Json.MAPPER.valueToTree(request);
        statement.remove("answer_bytes");
        StatementType<ObjectNode> type = new StatementType<>(RunRequest.TYPE.label(), ObjectNode.class);
        return Json.write(federation.as("gateway").sign(type, statement));
    }

    /** Starts the timer that a service runs each minute, and waits until it has brought spending to {@code epsilon}. */
    public void refreshUntilSpent(String epsilon) throws InterruptedException {
        catchUp.begin(Duration.ofMillis(20));
        for (int waits = 0; waits < 1000 && spent().compareTo(new BigDecimal(epsilon)) != 0; waits++) {
            Thread.sleep(20);
        }
        assertThat(spent()).isEqualByComparingTo(epsilon);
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
