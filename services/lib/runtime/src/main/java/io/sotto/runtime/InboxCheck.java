package io.sotto.runtime;

import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.post.Post;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready means that a letter to itself comes back through the broker. */
@Readiness
@Singleton
final class InboxCheck implements HealthCheck {
    private final Post post;
    private final Membership membership;

    InboxCheck(Post post, Membership membership) {
        this.post = post;
        this.membership = membership;
    }

    @Override
    public HealthCheckResponse call() {
        boolean heard = post.ask(membership.name(), new Message.RollCall(), Duration.ofSeconds(2))
                .join()
                .isPresent();
        return HealthCheckResponse.named("inbox").status(heard).build();
    }
}
