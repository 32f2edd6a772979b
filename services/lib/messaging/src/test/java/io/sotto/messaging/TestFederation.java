package io.sotto.messaging;

import io.sotto.core.session.CoinSource;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;

/** A roster of three parties, with every member's keys. */
public final class TestFederation {
    private final Map<String, Identity> identities = new HashMap<>();
    private final Map<String, Consumer<byte[]>> inboxes = new ConcurrentHashMap<>();
    public final Roster roster = new Roster(
            1,
            "test",
            CoinSource.KEYED,
            member("gateway"),
            member("accountant"),
            List.of(member("a"), member("b"), member("c")));

    public Membership as(String name) {
        return new Membership(roster, name, identities.get(name));
    }

    /** A fresh attempt on the dataset {@code t}, due in a minute. */
    public static RunRequest request(String id, String epsilon) {
        return new RunRequest(
                AttemptId.random(),
                new AnalystId("analyst"),
                new RunId(id),
                "{\"epsilon\":" + epsilon + "}",
                new DatasetId("t"),
                "digest",
                new BigDecimal(epsilon),
                new BigDecimal("1e-15"),
                null,
                System.currentTimeMillis() + 60_000,
                10_000);
    }

    /** Has this member reply to the others' posts, in memory and at once. Where {@code handler} gives null, it is silent. */
    public Post serve(String member, Function<Message, Reply> handler) {
        Post post = new Post(
                as(member),
                (to, lane, record) -> inboxes.getOrDefault(to, lost -> {}).accept(record));
        inboxes.put(
                member,
                record -> post.receive(
                        record,
                        letter -> Optional.ofNullable(handler.apply(letter.message()))
                                .ifPresent(reply -> post.reply(letter, reply))));
        return post;
    }

    /** The letter that the gateway gets when this member gives this reply. */
    public Letter replyFrom(String member, Reply reply) {
        AtomicReference<Post> gateway = new AtomicReference<>();
        Post sender = new Post(as(member), (to, stream, record) -> gateway.get().receive(record, letter -> {}));
        gateway.set(new Post(
                as("gateway"),
                (to, stream, record) -> sender.receive(record, question -> sender.reply(question, reply))));
        return gateway.get()
                .ask(member, new Message.RollCall(), Duration.ofSeconds(30))
                .join()
                .orElseThrow();
    }

    private Member member(String name) {
        identities.put(name, Identity.generate());
        return new Member(name, identities.get(name).publicKeys());
    }
}
