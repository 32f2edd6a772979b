package io.sotto.core.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.testing.GoodnessOfFit;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test of a law has the false-alarm rate of {@link GoodnessOfFit}. */
class ReleaseNoiseTest {
    private static final int RELEASES = 64;

    @ParameterizedTest
    @CsvSource({"3,KEYED", "3,CHECKED", "4,DEALT", "5,KEYED"})
    void noiseFromAnotherSessionHasEachMechanismsLaw(int parties, CoinSource coins) {
        List<List<PrimeVector>> releases =
                releaseWithLot(parties, coins, List.of(laplace(100, "1"), laplace(150, "0.25")));
        long[] narrow = noiseOf(releases, 0, parties);
        long[] wide = noiseOf(releases, 1, parties);
        assertThat(GoodnessOfFit.discreteLaplacePValue(narrow, 1)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.discreteLaplacePValue(wide, 0.25)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
        assertThat(GoodnessOfFit.discreteLaplacePValue(wide, 0.3)).isLessThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }

    @Test
    void gaussianNoiseHasItsLawToo() {
        GaussianMechanism gaussian = gaussian(200, "1");
        double twiceSigmaSquared = 2 * gaussian.sigmaSquared().doubleValue();
        long[] noise = noiseOf(releaseWithLot(3, CoinSource.KEYED, List.of(gaussian)), 0, 3);
        assertThat(GoodnessOfFit.pValue(
                        noise,
                        -100,
                        100,
                        value -> Math.exp(-value * value / twiceSigmaSquared) / Math.sqrt(Math.PI * twiceSigmaSquared)))
                .isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }

    /** What an analyst would do to cancel shared noise: subtract one answer from the next. */
    @Test
    void theReleasesOfOneLotAreIndependent() {
        long[] noise = noiseOf(releaseWithLot(3, CoinSource.KEYED, List.of(laplace(200, "1"))), 0, 3);
        assertThat(differencePValue(noise, 200)).isGreaterThan(GoodnessOfFit.FALSE_ALARM_RATE);

        long[] partlyShared = noise.clone();
        for (int release = 1; release < RELEASES; release += 2) {
            System.arraycopy(noise, (release - 1) * 200, partlyShared, release * 200, 20);
        }
        assertThat(differencePValue(partlyShared, 200)).isLessThan(GoodnessOfFit.FALSE_ALARM_RATE);
    }

    @Test
    void noiseIsUsedOnceAndInTwoRounds() {
        ReleaseNoise noise = ReleaseNoise.of(List.of(laplace(1, "1"))).orElseThrow();
        List<List<DrawnNoise>> lots = draw(noise, 1);
        Function<Session, List<PrimeVector>> release = session -> noise.release(
                session, List.of(PrimeVector.of(1)), lots.get(session.self()).get(0));
        int roundsToStart = Simulation.measure(3, 2, Session::self).rounds();
        assertThat(Simulation.measure(3, 2, release).rounds()).isEqualTo(roundsToStart + 2);
        assertThatThrownBy(() -> Simulation.measure(3, 3, release)).hasMessageContaining("used up");
    }

    @Test
    void narrowNoiseDoesNotPassForWide() {
        List<List<DrawnNoise>> narrow =
                draw(ReleaseNoise.of(List.of(laplace(1, "1"))).orElseThrow(), 1);
        ReleaseNoise wide = ReleaseNoise.of(List.of(laplace(1, "0.999999"))).orElseThrow();
        assertThatThrownBy(() -> Simulation.run(
                        3,
                        2,
                        session -> wide.release(
                                session,
                                List.of(PrimeVector.of(1)),
                                narrow.get(session.self()).get(0))))
                .hasMessageContaining("other mechanisms");
    }

    @Test
    void lawsDifferInAllThatTheNoiseDependsOn() {
        LaplaceMechanism finer = new LaplaceMechanism(
                1, new Sensitivity(BigInteger.ONE, 1), new PrivacyCost(BigDecimal.ONE, new BigDecimal("1e-30")));
        assertThat(Stream.<List<Mechanism>>of(
                                List.of(laplace(1, "1")),
                                List.of(finer),
                                List.of(laplace(2, "1")),
                                List.of(laplace(1, "1.01")),
                                List.of(laplace(1, "1"), laplace(1, "2")),
                                List.of(laplace(1, "2"), laplace(1, "1")),
                                List.of(gaussian(1, "1")),
                                List.of(gaussian(1, "1.01")))
                        .map(mechanisms ->
                                ReleaseNoise.of(mechanisms).orElseThrow().law()))
                .doesNotHaveDuplicates();
        assertThat(ReleaseNoise.of(List.of(laplace(1, "1.00"))).map(ReleaseNoise::law))
                .isEqualTo(ReleaseNoise.of(List.of(laplace(1, "1"))).map(ReleaseNoise::law));
    }

    @Test
    void aDrawIsBounded() {
        assertThat(ReleaseNoise.of(List.of(laplace(ReleaseNoise.MAX_ENTRIES + 1, "1"))))
                .isEmpty();
        ReleaseNoise largest =
                ReleaseNoise.of(List.of(laplace(ReleaseNoise.MAX_ENTRIES, "1"))).orElseThrow();
        assertThatThrownBy(() -> draw(largest, 2)).hasMessageContaining("a draw has 1 to");
    }

    /** Against the law of the difference of two independent draws at rate 1. */
    private static double differencePValue(long[] noise, int length) {
        long[] differences = IntStream.range(0, noise.length)
                .filter(index -> index / length % 2 == 1)
                .mapToLong(index -> noise[index] - noise[index - length])
                .toArray();
        double atZero = Math.tanh(0.5);
        return GoodnessOfFit.pValue(
                differences,
                -60,
                60,
                difference -> LongStream.rangeClosed(-100, 100)
                        .mapToDouble(
                                one -> atZero * atZero * Math.exp(-Math.abs((double) one) - Math.abs(one - difference)))
                        .sum());
    }

    /** Every party inputs 10 for each entry. */
    private static List<List<PrimeVector>> releaseWithLot(
            int parties, CoinSource coins, List<? extends Mechanism> mechanisms) {
        ReleaseNoise noise = ReleaseNoise.of(mechanisms).orElseThrow();
        List<List<DrawnNoise>> lots = Simulation.measure(
                        parties, coins, party -> party, session -> noise.draw(session, RELEASES))
                .results();
        List<PrimeVector> own = mechanisms.stream()
                .map(mechanism -> PrimeVector.filled(mechanism.inputLength(), BigInteger.TEN))
                .toList();
        return Simulation.run(
                parties,
                2,
                session -> lots.get(session.self()).stream()
                        .map(drawn -> noise.release(session, own, drawn))
                        .toList());
    }

    private static long[] noiseOf(List<List<PrimeVector>> releases, int mechanism, int parties) {
        return releases.stream()
                .flatMapToLong(release -> Arrays.stream(Simulation.longs(release.get(mechanism))))
                .map(noisy -> noisy - 10L * parties)
                .toArray();
    }

    private static List<List<DrawnNoise>> draw(ReleaseNoise noise, int releases) {
        return Simulation.measure(3, 1, session -> noise.draw(session, releases))
                .results();
    }

    private static LaplaceMechanism laplace(int length, String epsilon) {
        return new LaplaceMechanism(
                length, new Sensitivity(BigInteger.ONE, 1), PrivacyCost.ofEpsilon(new BigDecimal(epsilon)));
    }

    private static GaussianMechanism gaussian(int length, String epsilon) {
        return new GaussianMechanism(
                length,
                new Sensitivity(BigInteger.ONE, 1),
                new PrivacyCost(new BigDecimal(epsilon), new BigDecimal("1e-6")));
    }
}
