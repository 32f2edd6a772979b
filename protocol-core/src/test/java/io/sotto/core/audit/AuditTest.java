package io.sotto.core.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.arithmetic.Conversion;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.core.session.Channel;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shares;
import io.sotto.core.variate.DiscreteLaplace;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each audit here fails a sound protocol at most twice in a million. */
@Tag("slow")
class AuditTest {
    private static final PrivacyCost PROMISE = PrivacyCost.ofEpsilon(BigDecimal.ONE);
    private static final DiscreteLaplace NOISE = new DiscreteLaplace(BigDecimal.ONE, 20);
    private static final Effort EFFORT = new Effort(new Committee(3), 600, 1);

    /** Something that a protocol does with its shared totals and noise, besides releasing their sum. */
    private interface Slip {
        void make(Session session, Shares totals, Shares noise);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void aSoundMechanismPassesWithABoundNearItsPromise(int parties) {
        Sensitivity one = new Sensitivity(BigInteger.ONE, 1);
        Protocol protocol = Protocol.of(CoinSource.KEYED, copies -> new LaplaceMechanism(copies, one, PROMISE));
        Claim claim = new Claim(protocol, PROMISE, PrimeVector.of(0), PrimeVector.of(1));
        Audit audit = Audit.of(claim, new Effort(new Committee(parties), 1000, 1), 1);
        assertThat(audit.passed()).isTrue();
        assertThat(audit.obliviousness().subsets()).isEqualTo((1 << parties) - 2);
        assertThat(audit.insider().epsilon()).isBetween(0.7, 1.0);
    }

    @Test
    void tooLittleNoiseIsObliviousButBreaksThePromise() {
        Claim claim = new Claim(with((session, totals, noise) -> {}), PROMISE, PrimeVector.of(0), PrimeVector.of(2));
        Audit audit = Audit.of(claim, EFFORT, 1);
        assertThat(audit.obliviousness().holds()).isTrue();
        assertThat(audit.insider().outsiderEpsilon()).isBetween(1.3, 2.0);
        assertThat(audit.passed()).isFalse();
    }

    static Stream<Named<Protocol>> leaks() {
        return Stream.of(
                Named.of("the noise is opened", with((session, totals, noise) -> session.openMasked(noise))),
                Named.of("the input is opened", with((session, totals, noise) -> session.release(totals))),
                Named.of(
                        "a multiple of the noise is opened amid other values",
                        with((session, totals, noise) -> session.openMasked(Shares.concat(
                                List.of(NOISE.draw(session, noise.length()), noise.times(BigInteger.valueOf(-37))))))),
                Named.of("the noise's digits are opened", with((session, totals, noise) -> {
                    Shares lifted = noise.plus(BigInteger.valueOf(32));
                    session.openMasked(BitShares.concat(Conversion.toDigits(session, lifted, 6)));
                })),
                Named.of("a mask is used twice", with((session, totals, noise) -> {
                    Shares mask = mask(session, noise.length());
                    session.openMasked(noise.plus(mask));
                    session.openMasked(mask);
                })),
                Named.of(
                        "a mask misses the lowest digits",
                        with((session, totals, noise) -> session.openMasked(
                                totals.plus(mask(session, noise.length()).times(BigInteger.valueOf(1024)))))),
                Named.of("inputs are sent in the clear", (channel, seed, copies, own) -> {
                    broadcast(channel, own);
                    return with((session, totals, noise) -> {}).run(channel, seed, copies, own);
                }));
    }

    @ParameterizedTest
    @MethodSource("leaks")
    void aLeakThatTheOutputDoesNotShowIsCaughtByTheInsider(Protocol protocol) {
        Audit audit = audit(protocol, EFFORT);
        assertThat(audit.obliviousness().holds()).isTrue();
        assertThat(audit.insider().outsiderEpsilon()).isLessThan(1);
        assertThat(audit.insider().epsilon()).isGreaterThan(3);
        assertThat(audit.passed()).isFalse();
    }

    @Test
    void aProperlyMaskedOpeningPasses() {
        Protocol protocol =
                with((session, totals, noise) -> session.openMasked(noise.plus(mask(session, noise.length()))));
        assertThat(audit(protocol, EFFORT).passed()).isTrue();
    }

    @Test
    void noiseThatOnePartysSeedDecidesIsCaughtByReplay() {
        // The noise is neither input nor opened, but the other parties' keys are constants.
        Protocol protocol = (channel, seed, copies, own) -> {
            RandomGenerator entropy = channel.self() == 1 ? seed : new SplittableRandom(channel.self());
            return with((session, totals, noise) -> {}).run(channel, entropy, copies, own);
        };
        Audit audit = audit(protocol, EFFORT);
        assertThat(audit.obliviousness().holds()).isFalse();
        assertThat(audit.obliviousness().fixedParties()).contains(1);
        assertThat(audit.insider().coalition()).containsExactly(1);
        assertThat(audit.insider().guess().score()).contains("replayed output");
        assertThat(audit.insider().epsilon()).isGreaterThan(3);
    }

    @Test
    void fullNoiseFromEveryPartyIsPrivateButNotObliviousEvenOneCopyAtATime() {
        Protocol protocol = (channel, seed, copies, own) -> {
            long up = (long) seed.nextExponential();
            long down = (long) seed.nextExponential();
            return broadcast(channel, own.plus(PrimeVector.of(up - down)));
        };
        Audit audit = audit(protocol, new Effort(new Committee(3), 1, 400));
        assertThat(audit.obliviousness().holds()).isFalse();
        assertThat(audit.keepsPromise()).isTrue();
    }

    @Test
    void theSameSeedGivesTheSameAudit() {
        Effort small = new Effort(new Committee(3), 100, 1);
        Protocol protocol = with((session, totals, noise) -> {});
        assertThat(audit(protocol, small)).isEqualTo(audit(protocol, small));
    }

    @Test
    void misuseIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> audit((channel, seed, copies, own) -> own, EFFORT))
                .withMessageContaining("same output");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> audit((channel, seed, copies, own) -> PrimeVector.of(1), EFFORT))
                .withMessageContaining("do not split into 600 copies");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Effort(new Committee(3), 5, 5))
                .withMessageContaining("copies times runs");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new Claim((channel, seed, copies, own) -> own, PROMISE, PrimeVector.of(1), PrimeVector.of(1)))
                .withMessageContaining("must differ");
    }

    private static Audit audit(Protocol protocol, Effort effort) {
        return Audit.of(new Claim(protocol, PROMISE, PrimeVector.of(0), PrimeVector.of(1)), effort, 1);
    }

    private static Protocol with(Slip slip) {
        return (channel, seed, copies, own) -> {
            Session session = Session.start(channel, CoinSource.KEYED, seed);
            Shares totals = session.inputSum(own);
            Shares noise = NOISE.draw(session, copies);
            slip.make(session, totals, noise);
            return session.release(totals.plus(noise));
        };
    }

    private static Shares mask(Session session, int length) {
        return Conversion.fromDigits(session, session.coins(80 * length).split(80));
    }

    /** The sum of every party's vector, each sent in the clear. */
    private static PrimeVector broadcast(Channel channel, PrimeVector own) {
        byte[][] outgoing = new byte[channel.parties()][];
        Arrays.setAll(outgoing, peer -> peer == channel.self() ? new byte[0] : PrimeField.INSTANCE.encode(own));
        int[] lengths = Arrays.stream(outgoing).mapToInt(bytes -> bytes.length).toArray();
        return Arrays.stream(channel.exchange(outgoing, lengths))
                .filter(bytes -> bytes.length > 0)
                .map(bytes -> PrimeField.INSTANCE.decode(own.length(), ByteBuffer.wrap(bytes)))
                .reduce(own, PrimeVector::plus);
    }
}
