package io.sotto.core.session;

import io.sotto.core.Internal;
import io.sotto.core.field.BinaryField;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.field.SlicedVector;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Products;
import io.sotto.core.sharing.Shares;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * One party's side of one run. Every party makes the same calls in the same order, with vectors of the same lengths.
 * Up to t parties that follow the protocol learn nothing but what is opened. A step takes one round at any length,
 * unless it says otherwise. Not thread-safe: use {@link #parallel}.
 */
public final class Session {
    private static final Witness NOBODY = new Witness() {};

    private final Channel channel;
    private final RunKeys keys;
    private final CoinSource coinSource;
    private final Witness witness;
    private final Committee committee;
    private final BinaryField binaryField;
    private final SharingProtocol<PrimeVector> numbers;
    private final SharingProtocol<SlicedVector> bits;
    private final Coins coins;

    private Session(Channel channel, RunKeys keys, CoinSource coinSource, Witness witness) {
        this.channel = channel;
        this.keys = keys;
        this.coinSource = coinSource;
        this.witness = witness;
        this.committee = new Committee(channel.parties());
        this.binaryField = BinaryField.forParties(channel.parties());
        this.numbers = new SharingProtocol<>(channel, keys, PrimeField.INSTANCE);
        this.bits = new SharingProtocol<>(channel, keys, binaryField);
        this.coins = new Coins(channel, keys, binaryField, bits);
    }

    /** Agrees on the run's keys, from the system's secure randomness. */
    public static Session start(Channel channel, CoinSource coinSource) {
        return start(channel, coinSource, new SecureRandom());
    }

    /** For tests and audits: all of this party's randomness comes from {@code entropy}. */
    public static Session start(Channel channel, CoinSource coinSource, RandomGenerator entropy) {
        RunKeys keys = new RunKeys(channel, new Committee(channel.parties()), entropy);
        return new Session(channel, keys, coinSource, channel instanceof Witness audit ? audit : NOBODY);
    }

    public Committee committee() {
        return committee;
    }

    /** This party's number, from 0. */
    public int self() {
        return channel.self();
    }

    /** The sum of one private vector from every party. */
    public Shares inputSum(PrimeVector own) {
        witness.input(own);
        return Shares.ofSecretShareValues(numbers.dealAndSum(committee.size(), own));
    }

    /** One private vector from each of the first {@code dealers} parties. The others' gives only the length. */
    public List<Shares> input(int dealers, PrimeVector own) {
        witness.input(own);
        return numbers.deal(dealers, own).stream()
                .map(Shares::ofSecretShareValues)
                .toList();
    }

    /** One private vector from each of the first {@code dealers} parties. The others' gives only the length. */
    @Internal
    public List<BitShares> input(int dealers, BitVector own) {
        witness.input(own);
        return bits.deal(dealers, binaryField.embed(own)).stream()
                .map(BitShares::ofSecretShareValues)
                .toList();
    }

    /** A sharing of bits that every party knows. No round. */
    @Internal
    public BitShares constant(BitVector publicBits) {
        return BitShares.ofSecretShareValues(binaryField.embed(publicBits));
    }

    /** Fair, independent coins that stay fair if any one party's randomness is. See {@link CoinSource} for rounds. */
    public BitShares coins(int count) {
        return BitShares.ofSecretShareValues(coins.draw(coinSource, count));
    }

    public Shares multiply(Shares left, Shares right) {
        return reshare(left.timesLocally(right));
    }

    @Internal
    public Shares reshare(Products products) {
        return Shares.ofSecretShareValues(numbers.reshare(products.secretShareValues()));
    }

    public BitShares and(BitShares left, BitShares right) {
        return BitShares.ofSecretShareValues(
                bits.reshare(left.secretShareValues().times(right.secretShareValues())));
    }

    /** The AND of each pair of rows, all of one length, in one round; none if there are no rows. */
    @Internal
    public List<BitShares> and(List<BitShares> left, List<BitShares> right) {
        return left.isEmpty()
                ? List.of()
                : and(BitShares.concat(left), BitShares.concat(right)).split(left.size());
    }

    /** For each list in {@code rights}, the XOR of the ANDs of its rows with those of {@code left}: one AND's traffic. */
    @Internal
    public List<BitShares> innerProducts(List<BitShares> left, List<List<BitShares>> rights) {
        List<SlicedVector> sums = new ArrayList<>();
        for (List<BitShares> right : rights) {
            if (left.isEmpty() || right.size() != left.size()) {
                throw new IllegalArgumentException("both sides need the same number of rows, at least one");
            }
            SlicedVector sum = binaryField.zeros(left.get(0).length());
            for (int row = 0; row < left.size(); row++) {
                sum = sum.plus(
                        left.get(row).secretShareValues().times(right.get(row).secretShareValues()));
            }
            sums.add(sum);
        }
        return sums.isEmpty()
                ? List.of()
                : BitShares.ofSecretShareValues(bits.reshare(SlicedVector.concat(sums)))
                        .split(sums.size());
    }

    /**
     * This party's share, scaled so that those of the first t + 1 parties add up to the secret; zero at the others. It
     * is as secret as a share, and may only be input again. No round.
     */
    @Internal
    public PrimeVector secretSummand(Shares shares) {
        return numbers.shamir().summand(shares.secretShareValues(), self(), committee.threshold());
    }

    /** As {@link #secretSummand(Shares)}, with XOR for the sum. */
    @Internal
    public BitVector secretSummand(BitShares shares) {
        return bits.shamir()
                .summand(shares.secretShareValues(), self(), committee.threshold())
                .constantTerms();
    }

    /** Opens values that are independent of both data and noise. Anything else goes through {@link #release}. */
    @Internal
    public PrimeVector openMasked(Shares shares) {
        return open(shares);
    }

    /** Opens bits that are independent of both data and noise. */
    @Internal
    public BitVector openMasked(BitShares shares) {
        BitVector opened = bits.open(shares.secretShareValues()).constantTerms();
        witness.opened(opened);
        return opened;
    }

    /**
     * Opens an output, after {@link Channel#beforeRelease}.
     *
     * @throws ProtocolAbort if the shares do not lie on one polynomial
     */
    public PrimeVector release(Shares shares) {
        channel.beforeRelease();
        return open(shares);
    }

    /** Runs independent protocols in the rounds of the longest. Each must use only the session that it is given. */
    public <T> List<T> parallel(List<Function<Session, T>> protocols) {
        if (protocols.size() == 1) {
            return List.of(protocols.get(0).apply(this));
        }
        return SharedRounds.run(
                channel,
                protocols.stream()
                        .map(protocol ->
                                protocol.<Channel>compose(branch -> new Session(branch, keys, coinSource, witness)))
                        .toList());
    }

    private PrimeVector open(Shares shares) {
        PrimeVector opened = numbers.open(shares.secretShareValues());
        witness.opened(opened);
        return opened;
    }
}
