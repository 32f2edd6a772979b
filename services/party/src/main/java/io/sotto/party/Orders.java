package io.sotto.party;

import io.sotto.core.session.ProtocolAbort;
import io.sotto.messaging.envelope.Outbox;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.message.Message;
import io.sotto.messaging.message.Problem;
import io.sotto.messaging.message.Refusal;
import io.sotto.messaging.message.RunRequest;
import io.sotto.messaging.post.Post;
import io.sotto.messaging.post.Reply;
import io.sotto.messaging.run.RunChannel;
import io.sotto.messaging.run.RunChannels;
import io.sotto.release.ReleasePlan;
import io.sotto.runtime.Rejections;
import io.sotto.runtime.RunMeters;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Takes an order from its arrival to a report. However it ends, the ledger says what to report. */
@Singleton
final class Orders {
    private static final Logger LOG = Logger.getLogger(Orders.class);

    private final Clock clock;
    private final Membership self;
    private final RunChannels channels;
    private final Admission admission;
    private final Slots slots;
    private final PartyLedger ledger;
    private final ActiveRuns active;
    private final PlanRunner runner;
    private final RunMeters runMeters;

    Orders(
            Membership self,
            Post post,
            Outbox outbox,
            Rejections rejections,
            Admission admission,
            Slots slots,
            PartyLedger ledger,
            ActiveRuns active,
            PlanRunner runner,
            RunMeters runMeters,
            Clock clock) {
        this.clock = clock;
        this.self = self;
        this.channels = new RunChannels(self, post, outbox, rejections::count, clock);
        this.admission = admission;
        this.slots = slots;
        this.ledger = ledger;
        this.active = active;
        this.runner = runner;
        this.runMeters = runMeters;
    }

    /** Blocks until the attempt is over. */
    Reply carryOut(Message.Order order) {
        RunRequest request = admission.authenticate(order);
        AttemptId attempt = request.attempt();
        RunChannel channel = channels.open(
                attempt, Duration.between(clock.instant(), request.deadline()), () -> ledger.markOpening(attempt));
        ActiveRuns.Run own = new ActiveRuns.Run(channel);
        ActiveRuns.Run running = active.begin(attempt, own);
        if (running.equals(own)) {
            MDC.put("run", attempt.toString());
            try {
                own.report().complete(attempt(order, request, own));
            } catch (RuntimeException | Error unrecorded) {
                own.report().completeExceptionally(unrecorded);
            } finally {
                var unused = Objects.requireNonNull(own.afterwork().get())
                        .whenComplete((done, failure) -> active.end(attempt));
                MDC.remove("run");
            }
        }
        return running.report().join();
    }

    Reply close(AttemptId attempt, Problem problem) {
        Reply report = ledger.close(attempt, problem);
        active.find(attempt).ifPresent(run -> {
            run.channel().stop("the run was closed");
            run.closed().set(true);
        });
        return report;
    }

    private Reply attempt(Message.Order order, RunRequest request, ActiveRuns.Run run) {
        Problem problem;
        try {
            order.earlierRefunds().forEach(ledger::refund);
            ReleasePlan plan = admission.plan(request);
            slots.admit(plan, request.deadline());
            return ledger.accept(plan.dataset(), request, order.request())
                    .orElseGet(() -> runner.run(order.request(), request, plan, run));
        } catch (Refusal refusal) {
            runMeters.count(RunMeters.Outcome.REFUSED);
            problem = refusal.problem();
        } catch (ProtocolAbort abort) {
            runMeters.count(RunMeters.Outcome.FAILED);
            problem = Problem.of(503, self.name() + " stopped: " + abort.getMessage() + ".");
        } catch (RuntimeException | OutOfMemoryError failure) {
            runMeters.count(RunMeters.Outcome.FAILED);
            LOG.error("The run failed", failure);
            problem = Problem.failedAt(self.name());
        }
        LOG.infof("Attempt %s ended with status %d", request.attempt(), problem.status());
        return ledger.close(request.attempt(), problem);
    }
}
