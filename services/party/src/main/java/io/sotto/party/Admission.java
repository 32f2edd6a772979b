package io.sotto.party;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.message.Grant;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.release.ReleasePlan;
import io.sotto.release.RequestFields;
import io.sotto.release.kinds.ReleaseKinds;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Checks an order against what this party knows itself. Each method throws a {@link Refusal}. */
@Singleton
final class Admission {
    private static final Duration CLOCK_SLACK = Duration.ofMinutes(1);

    private final Clock clock;
    private final Membership self;
    private final DatasetCatalog catalog;
    private final Policy policy;

    Admission(Membership self, DatasetCatalog catalog, Policy policy, Clock clock) {
        this.clock = clock;
        this.policy = policy;
        this.self = self;
        this.catalog = catalog;
    }

    /** The request, if the gateway signed it and the accountant granted it. */
    RunRequest authenticate(Message.Order order) {
        Roster roster = self.roster();
        try {
            Grant grant = order.grant().verify(Grant.TYPE, roster, roster.accountant());
            if (!order.request().digest().equals(grant.requestDigest())) {
                throw new IllegalArgumentException("the grant is for another request");
            }
            return order.request().verify(RunRequest.TYPE, roster, roster.gateway());
        } catch (IllegalArgumentException forged) {
            throw new Refusal(503, self.name() + " refused the order: " + forged.getMessage() + ".");
        }
    }

    /** This party's own plan for the request, if it costs just what was granted and the holder allows it. */
    ReleasePlan plan(RunRequest request) {
        if (request.deadline().isBefore(clock.instant())) {
            throw new Refusal(503, "The order reached " + self.name() + " after its deadline. Check the clocks.");
        }
        // A run that waits keeps keys and noise in memory.
        if (request.deadline()
                .isAfter(clock.instant().plus(RunRequest.MAX_TIMEOUT).plus(CLOCK_SLACK))) {
            throw new Refusal(503, "The order gives " + self.name() + " more time than any run has. Check the clocks.");
        }
        Dataset dataset = catalog.agreedWith(request, self.name());
        ReleasePlan plan;
        try {
            ObjectNode content = Json.read(request.content(), ObjectNode.class);
            RequestFields fields = new RequestFields(content);
            if (fields.isDryRun()) {
                throw new IllegalArgumentException("A dry run is never carried out.");
            }
            plan = ReleaseKinds.of(content)
                    .plan(fields, List.of(dataset), self.roster().parties().size());
        } catch (Refusal | IllegalArgumentException unplannable) {
            throw new Refusal(503, self.name() + " cannot plan this request: " + unplannable.getMessage());
        }
        if (!plan.cost().equals(request.cost())
                || !plan.rho()
                        .map(BigDecimal::stripTrailingZeros)
                        .equals(Optional.ofNullable(request.rho()).map(BigDecimal::stripTrailingZeros))) {
            throw new Refusal(
                    503, self.name() + " works out a cost other than the one granted. Check that all run one release.");
        }
        policy.permit(plan);
        return plan;
    }
}
