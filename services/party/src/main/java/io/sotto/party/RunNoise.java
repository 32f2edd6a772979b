package io.sotto.party;

import io.sotto.core.mechanism.DrawnNoise;
import io.sotto.core.session.Channel;
import io.sotto.core.session.Session;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.message.NoiseProposal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * One run's dealings with noise drawn ahead, in the order of these methods. An item leaves the stock before the vote on
 * it, and never goes back, however the run ends.
 */
final class RunNoise implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(RunNoise.class);
    private static final Duration TIME_TO_DRAW = Duration.ofSeconds(30);

    private final AttemptId attempt;
    private final boolean first;
    private final Optional<NoiseNeed> need;
    private final NoiseStock stock;
    private final NoiseDemand demand;
    private final Executor background;
    private Optional<NoiseStock.Claim> claim = Optional.empty();
    private Optional<NoiseVote> vote = Optional.empty();
    private boolean beganDraw;
    private CompletableFuture<Void> drawing = CompletableFuture.completedFuture(null);

    /** With no {@code need}, this party proposes nothing and votes against everything. */
    RunNoise(
            AttemptId attempt,
            boolean first,
            Optional<NoiseNeed> need,
            NoiseStock stock,
            NoiseDemand demand,
            Executor background) {
        this.attempt = attempt;
        this.first = first;
        this.need = need;
        this.stock = stock;
        this.demand = demand;
        this.background = background;
        need.ifPresent(demand::enter);
    }

    /** For this party's hello. */
    NoiseProposal propose() {
        if (!first || need.isEmpty()) {
            return NoiseProposal.NONE;
        }
        NoiseStock.Shelf shelf = need.get().shelf();
        claim = demand.mayUse(need.get()) ? stock.claim(shelf) : Optional.empty();
        beganDraw = demand.beginDraw(need.get(), stock.itemsOn(shelf));
        return new NoiseProposal(claim.map(NoiseStock.Claim::item).orElse(null), beganDraw);
    }

    /** The channel on which to start the session. Every run votes, so its rounds' sizes do not show what was proposed. */
    Channel voteOn(NoiseProposal proposal, Channel channel) {
        if (!first) {
            claim = Optional.ofNullable(proposal.use())
                    .flatMap(item -> need.flatMap(own -> stock.take(own.shelf(), item)));
        }
        vote = Optional.of(
                new NoiseVote(channel, proposal, claim.isPresent(), need.isPresent() && proposal.drawMore()));
        return vote.get();
    }

    /** The noise that every party will add, once the session has started. If it is empty, they all draw afresh. */
    Optional<DrawnNoise> agreed() {
        if (vote.filter(NoiseVote::allUse).isPresent()) {
            return claim.map(NoiseStock.Claim::noise);
        }
        // A party that lacks one item, as after a restart, lacks the rest.
        claim.ifPresent(missed -> stock.discard(missed.item().lot()));
        return Optional.empty();
    }

    /** Goes on with the answered run's session, in the background. {@code stop} aborts that session. */
    CompletableFuture<Void> drawMoreIfAgreed(Session session, Runnable stop) {
        vote.filter(NoiseVote::allDrawMore).ifPresent(channel -> {
            drawing = CompletableFuture.runAsync(() -> drawLot(need.orElseThrow(), session, channel), background)
                    .orTimeout(TIME_TO_DRAW.toSeconds(), TimeUnit.SECONDS)
                    .exceptionally(failure -> {
                        stop.run();
                        LOG.infof("Attempt %s drew no noise ahead: %s", attempt, failure);
                        return null;
                    });
        });
        return drawing;
    }

    @Override
    public void close() {
        need.ifPresent(demand::leave);
        if (beganDraw) {
            var unused = drawing.thenRun(() -> need.ifPresent(demand::endDraw));
        }
    }

    /** The first party shelves the lot last, so that it proposes nothing that the others do not hold yet. */
    private void drawLot(NoiseNeed own, Session session, Channel channel) {
        List<DrawnNoise> lot = own.noise().draw(session, own.releasesPerLot());
        byte[][] outgoing = new byte[channel.parties()][0];
        int[] incomingBytes = new int[channel.parties()];
        if (first) {
            Arrays.fill(incomingBytes, 1, channel.parties(), 1);
            channel.exchange(outgoing, incomingBytes);
            stock.add(attempt, own.shelf(), lot);
        } else {
            stock.add(attempt, own.shelf(), lot);
            outgoing[0] = new byte[1];
            channel.exchange(outgoing, incomingBytes);
        }
    }
}
