package io.sotto.party;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.DrawnNoise;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.ForwardingChannel;
import io.sotto.core.session.InMemoryNetwork;
import io.sotto.core.session.ProtocolAbort;
import io.sotto.core.session.Session;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.message.NoiseProposal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three parties in memory. The noise is so wide that two draws are equal with a chance below 10^-15. */
@Timeout(60)
class RunNoiseTest {
    private record Ran(BigInteger answer, boolean ahead, List<Long> bytes) {}

    private static final int PARTIES = 3;
    private static final NoiseNeed NEED = need("people", "1e-15", 0);

    private final List<Runnable> expiries = new CopyOnWriteArrayList<>();
    private final List<NoiseStock> stocks = new ArrayList<>(
            Stream.generate(() -> new NoiseStock(expiries::add)).limit(PARTIES).toList());
    private final Set<Integer> refusing = new HashSet<>();
    private final AtomicInteger stoppedDraws = new AtomicInteger();
    private NoiseDemand demand = new NoiseDemand(true);
    private BiFunction<Integer, NoiseProposal, NoiseProposal> heard = (party, said) -> said;
    private boolean aborts;
    private boolean drawFails;

    @Test
    void noNoiseIsAddedTwiceThroughSeveralLots() {
        List<Ran> runs = Stream.generate(() -> run(NEED))
                .limit(2L * NEED.releasesPerLot() + 2)
                .toList();
        assertThat(runs).filteredOn(ran -> !ran.ahead()).containsExactly(runs.get(0));
        assertThat(runs).map(Ran::answer).doesNotHaveDuplicates();
    }

    @Test
    void aLotServesOnlyItsDatasetItsLawAndItsWorkers() {
        run(NEED);
        assertThat(Stream.of(need("other", "1e-15", 0), need("people", "2e-15", 0), need("people", "1e-15", 1)))
                .noneMatch(other -> run(other).ahead());
    }

    @Test
    void theFirstPartyCannotHaveAnItemUsedAgain() {
        run(NEED);
        List<NoiseProposal> proposals = new CopyOnWriteArrayList<>();
        heard = (party, said) -> {
            proposals.add(said);
            return proposals.get(0);
        };
        Ran first = run(NEED);
        Ran again = run(NEED);
        assertThat(first.ahead()).isTrue();
        assertThat(again.ahead()).isFalse();
        assertThat(again.answer()).isNotEqualTo(first.answer());
    }

    @Test
    void theFirstPartyCannotHaveAnItemUsedOffItsShelf() {
        run(NEED);
        NoiseProposal.Item item =
                stocks.get(0).claim(NEED.shelf()).orElseThrow().item();
        heard = (party, said) -> new NoiseProposal(item, false);
        run(need("other", "1e-15", 0));
        assertThat(stocks.get(1).take(NEED.shelf(), item)).isPresent();
    }

    @Test
    void aFailedDrawIsStoppedSpoilsNoAnswerAndIsTriedAgain() {
        drawFails = true;
        run(NEED);
        assertThat(stoppedDraws).hasValue(PARTIES);
        drawFails = false;
        assertThat(List.of(run(NEED), run(NEED))).map(Ran::ahead).containsExactly(false, true);
    }

    @Test
    void anAbortedRunUsesUpItsItem() {
        run(NEED);
        aborts = true;
        assertThatThrownBy(() -> run(NEED)).hasMessage("aborted");
        assertThat(stocks).allMatch(stock -> stock.itemsOn(NEED.shelf()) == NEED.releasesPerLot() - 1);
    }

    @Test
    void partiesThatHeardDifferentProposalsStop() {
        run(NEED);
        heard = (party, said) -> party < 2
                ? said
                : new NoiseProposal(
                        new NoiseProposal.Item(said.use().lot(), said.use().index() + 9), false);
        assertThatThrownBy(() -> run(NEED)).hasMessageContaining("another proposal");
        heard = (party, said) -> party < 2 ? said : NoiseProposal.NONE;
        assertThatThrownBy(() -> run(NEED)).hasMessageContaining("another proposal");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aRestartedPartyCostsAFewFreshDrawsAndNoFailure(int party) {
        run(NEED);
        stocks.set(party, new NoiseStock(expiries::add));
        assertThat(run(NEED).ahead()).isFalse();
        run(NEED);
        assertThat(run(NEED).ahead()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oneRefusalKeepsEveryStockEmpty(int party) {
        refusing.add(party);
        List<Ran> runs = new ArrayList<>(List.of(run(NEED), run(NEED)));
        demand = new NoiseDemand(false);
        runs.add(run(NEED));
        assertThat(runs)
                .noneMatch(Ran::ahead)
                .map(Ran::bytes)
                .containsOnly(runs.get(0).bytes());
        assertThat(stocks).allMatch(stock -> stock.itemsOn(NEED.shelf()) == 0);
    }

    @Test
    void lotsExpireAndOnlySoManyAreKept() {
        run(NEED);
        expiries.forEach(Runnable::run);
        assertThat(run(NEED).ahead()).isFalse();
        IntStream.range(0, NoiseStock.MAX_LOTS).forEach(lot -> run(need("other-" + lot, "1", 0)));
        assertThat(run(NEED).ahead()).isFalse();
    }

    @Test
    void unlessToldAlwaysOnlyACrowdDrawsAheadOrUsesIt() {
        demand = new NoiseDemand(false);
        assertThat(List.of(run(NEED), run(NEED))).noneMatch(Ran::ahead);
        IntStream.range(0, 3).forEach(other -> demand.enter(NEED));
        assertThat(List.of(run(NEED), run(NEED))).map(Ran::ahead).containsExactly(false, true);
        IntStream.range(0, 3).forEach(other -> demand.leave(NEED));
        assertThat(run(NEED).ahead()).isFalse();
    }

    private Ran run(NoiseNeed need) {
        AttemptId attempt = AttemptId.random();
        CompletableFuture<NoiseProposal> proposal = new CompletableFuture<>();
        InMemoryNetwork.Outcome<Ran> outcome = InMemoryNetwork.run(PARTIES, channel -> {
            int self = channel.self();
            try (RunNoise noise = new RunNoise(
                    attempt,
                    self == 0,
                    Optional.of(need).filter(own -> !refusing.contains(self)),
                    stocks.get(self),
                    self == 0 ? demand : new NoiseDemand(false),
                    Runnable::run)) {
                NoiseProposal own = noise.propose();
                if (self == 0) {
                    proposal.complete(own);
                }
                Breakable link = new Breakable(channel);
                return answer(need, noise, noise.voteOn(heard.apply(self, proposal.join()), link), link);
            }
        });
        Ran agreed = outcome.results().get(0);
        assertThat(outcome.results()).containsOnly(agreed);
        return new Ran(agreed.answer(), agreed.ahead(), outcome.bytesSent());
    }

    private Ran answer(NoiseNeed need, RunNoise noise, Channel channel, Breakable link) {
        Session session = Session.start(channel, CoinSource.KEYED);
        if (aborts) {
            throw new ProtocolAbort("aborted");
        }
        Optional<DrawnNoise> ahead = noise.agreed();
        DrawnNoise drawn = ahead.orElseGet(() -> need.noise().draw(session, 1).get(0));
        PrimeVector answer =
                need.noise().release(session, List.of(PrimeVector.of(1)), drawn).get(0);
        link.broken = drawFails;
        noise.drawMoreIfAgreed(session, stoppedDraws::incrementAndGet).join();
        return new Ran(answer.signed(0), ahead.isPresent(), List.of());
    }

    private static NoiseNeed need(String dataset, String epsilon, int partition) {
        LaplaceMechanism count = new LaplaceMechanism(
                1, new Sensitivity(BigInteger.ONE, 1), PrivacyCost.ofEpsilon(new BigDecimal(epsilon)));
        return new NoiseNeed(
                new DatasetId(dataset), ReleaseNoise.of(List.of(count)).orElseThrow(), List.of(0, partition, 0));
    }

    private static final class Breakable extends ForwardingChannel {
        boolean broken;

        Breakable(Channel channel) {
            super(channel);
        }

        @Override
        public byte[][] exchange(byte[][] outgoing, int[] incomingBytes) {
            if (broken) {
                throw new ProtocolAbort("broken");
            }
            return super.exchange(outgoing, incomingBytes);
        }
    }
}
