package io.sotto.gateway.http;

import io.smallrye.common.annotation.Blocking;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Differences;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Letter;
import io.sotto.messaging.post.Post;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who is up. Callers share a roll call, so however many consoles are open, the parties hear little of them. */
@Path("/v1/federation")
public final class FederationRoutes {
    record Member(String name, String role, String status) {}

    record Attendance(String name, String roster, List<Member> members) {}

    /** How long a member has to answer, and how long its answer is reused. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Membership self;
    private final DatasetCatalog catalog;
    private final Post post;
    private @Nullable CompletableFuture<Attendance> latest;
    private long calledAtNanos;

    FederationRoutes(Membership self, DatasetCatalog catalog, Post post) {
        this.self = self;
        this.catalog = catalog;
        this.post = post;
    }

    @GET
    @Blocking
    public synchronized CompletionStage<Response> show() {
        if (latest == null || System.nanoTime() - calledAtNanos > PATIENCE.toNanos()) {
            calledAtNanos = System.nanoTime();
            latest = callTheRoll();
        }
        return latest.thenApply(Responses::json);
    }

    private CompletableFuture<Attendance> callTheRoll() {
        List<CompletableFuture<Member>> members = Stream.concat(
                        self.roster().partyNames().stream().map(party -> call(party, "party")),
                        Stream.of(call(self.roster().accountant().name(), "accountant")))
                .toList();
        return CompletableFuture.allOf(members.toArray(CompletableFuture<?>[]::new))
                .thenApply(everyone -> new Attendance(
                        self.roster().federation(),
                        self.rosterFingerprint(),
                        members.stream().map(CompletableFuture::join).toList()));
    }

    private CompletableFuture<Member> call(String name, String role) {
        return post.ask(name, new Message.RollCall(AttemptId.random()), PATIENCE)
                .thenApply(reply -> new Member(name, role, statusOf(reply)));
    }

    private String statusOf(Optional<Letter> reply) {
        if (reply.isEmpty()) {
            return "silent";
        }
        Differences differences = Differences.of(reply.get().message(), self, catalog.digests());
        boolean agrees = !differences.protocol()
                && !differences.roster()
                && differences.datasets().stream().noneMatch(catalog.digests()::containsKey);
        return agrees ? "up" : "mismatched";
    }
}
