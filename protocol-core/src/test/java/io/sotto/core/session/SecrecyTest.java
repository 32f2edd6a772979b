package io.sotto.core.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BinaryField;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.Field;
import io.sotto.core.field.PrimeField;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Committee;
import io.sotto.core.sharing.Shamir;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No t parties learn anything from a dealing: see {@link Views}. False alarms are rarer than 2^-100 in all. */
class SecrecyTest {
    private static final int ALL_ROUNDS = Integer.MAX_VALUE;

    /** One for each dealing of {@link #aroundAndInParallel}. Bits take the lowest digit. */
    private static final long[] SECRETS = {0, 1, -1, 1L << 62};

    /** Factors are public constants, so that all the randomness in a product's shares is the resharing's. */
    enum Dealing {
        INPUT_NUMBERS(Columns.NUMBERS),
        SUM_NUMBERS(Columns.NUMBERS),
        MULTIPLY(Columns.NUMBERS),
        INPUT_BITS(Columns.BITS),
        AND(Columns.BITS),
        INNER_PRODUCT(Columns.BITS),
        DEALT_COINS(Columns.BITS);

        private final Columns columns;

        Dealing(Columns columns) {
            this.columns = columns;
        }

        List<byte[]> shares(Session session, long secret, int lanes) {
            int dealers = session.committee().size();
            PrimeVector numbers = PrimeVector.filled(lanes, BigInteger.valueOf(secret));
            BitVector bits = BitVector.filled(lanes, (secret & 1) == 1);
            Shares factor = Shares.ofPublic(numbers);
            List<BitShares> row = List.of(session.constant(bits));
            return switch (this) {
                case INPUT_NUMBERS -> encodeNumbers(session.input(dealers, numbers));
                case SUM_NUMBERS -> encodeNumbers(List.of(session.inputSum(numbers)));
                case MULTIPLY -> encodeNumbers(List.of(session.multiply(factor, factor)));
                case INPUT_BITS -> encodeBits(session.input(dealers, bits));
                case AND -> encodeBits(session.and(row, row));
                case INNER_PRODUCT -> encodeBits(session.innerProducts(row, List.of(row)));
                case DEALT_COINS -> encodeBits(List.of(session.coins(lanes)));
            };
        }
    }

    enum Flaw {
        NONE,
        RESTARTED_STREAM,
        ZEROS_FOR_DERIVED_SHARES,
        DEGREE_TOO_LOW
    }

    static Stream<Arguments> dealings() {
        return forEachCommittee(Dealing.values());
    }

    static Stream<Arguments> fields() {
        return forEachCommittee(Columns.values());
    }

    @ParameterizedTest(name = "{1} among {0}")
    @MethodSource("dealings")
    void everyCoalitionsViewHasFullRank(int parties, Dealing dealing) {
        Views views = new Views(
                parties,
                dealing.columns,
                SECRETS.length,
                ALL_ROUNDS,
                (channel, entropy, lanes) ->
                        aroundAndInParallel(Session.start(channel, CoinSource.DEALT, entropy), dealing, lanes));
        assertThat(views.coalitionsThatLearnSomething()).isEmpty();
        assertThat(views.partiesWithUnexplainedShares()).isEmpty();
    }

    /** Each party deals its bits, then its points of x^2 - x for everyone's. The third round opens those zeros. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void theCheckOfCoinsHidesThem(int parties) {
        Views views = new Views(parties, Columns.BITS, 1 + parties, 2, (channel, entropy, lanes) -> {
            Session.start(channel, CoinSource.CHECKED, entropy).coins(lanes);
            return List.of();
        });
        assertThat(views.coalitionsThatLearnSomething()).isEmpty();
    }

    /** A rank is taken in one field, and so cannot see this. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9})
    void theTwoFieldsDeriveSharesFromDifferentPartsOfAStream(int parties) {
        List<byte[]> derived = Simulation.measure(
                        parties,
                        1,
                        session -> List.of(
                                Dealing.INPUT_NUMBERS.shares(session, 0, 128).get(0),
                                Dealing.INPUT_BITS.shares(session, 0, 128).get(0)))
                .results()
                .get(1);
        // A number drops the top bit of its 16 bytes.
        assertThat(Arrays.copyOf(derived.get(0), 15)).isNotEqualTo(Arrays.copyOf(derived.get(1), 15));
    }

    @ParameterizedTest(name = "{1} among {0}")
    @MethodSource("fields")
    void theCheckRejectsBrokenDealings(int parties, Columns columns) {
        Field<?> field = columns == Columns.BITS ? BinaryField.forParties(parties) : PrimeField.INSTANCE;
        List<Flaw> rejected = Stream.of(Flaw.values())
                .filter(flaw -> !new Views(parties, columns, 2, ALL_ROUNDS, dealingZerosTwice(field, flaw))
                        .coalitionsThatLearnSomething()
                        .isEmpty())
                .toList();
        assertThat(rejected).containsExactly(Flaw.RESTARTED_STREAM, Flaw.ZEROS_FOR_DERIVED_SHARES, Flaw.DEGREE_TOO_LOW);
    }

    /** Before two branches, in one, in a branch of the other, and after them. */
    private static List<byte[]> aroundAndInParallel(Session session, Dealing dealing, int lanes) {
        List<Function<Session, List<byte[]>>> steps = IntStream.range(0, SECRETS.length)
                .<Function<Session, List<byte[]>>>mapToObj(
                        step -> branch -> dealing.shares(branch, SECRETS[step], lanes))
                .toList();
        Function<Session, List<byte[]>> nested = branch ->
                branch.parallel(List.of(steps.get(2), idle -> List.of())).get(0);
        List<byte[]> shares = new ArrayList<>(steps.get(0).apply(session));
        session.parallel(List.of(steps.get(1), nested)).forEach(shares::addAll);
        shares.addAll(steps.get(3).apply(session));
        return shares;
    }

    /** The first party deals, and the t after it derive their shares. */
    private static <V> Views.Protocol dealingZerosTwice(Field<V> field, Flaw flaw) {
        return (channel, entropy, lanes) -> {
            Committee committee = new Committee(channel.parties());
            RunKeys keys = new RunKeys(channel, committee, entropy);
            int[] deriving = IntStream.rangeClosed(1, committee.threshold()).toArray();
            Round round = new Round(channel);
            if (channel.self() == 0) {
                List<V> first = derived(field, flaw, keys, deriving, lanes);
                List<V> second = flaw == Flaw.RESTARTED_STREAM ? first : derived(field, flaw, keys, deriving, lanes);
                for (List<V> derived : List.of(first, second)) {
                    List<V> shares = new Shamir<>(field, committee).share(field.zeros(lanes), deriving, derived);
                    for (int peer = deriving.length + 1; peer < committee.size(); peer++) {
                        round.send(peer, field.encode(shares.get(peer)));
                    }
                }
            } else if (channel.self() > deriving.length) {
                round.expect(0, 2 * field.encodedBytes(lanes));
            }
            round.run();
            return List.of();
        };
    }

    private static <V> List<V> derived(Field<V> field, Flaw flaw, RunKeys keys, int[] deriving, int lanes) {
        List<V> shares = new ArrayList<>();
        for (int party : deriving) {
            shares.add(
                    flaw == Flaw.ZEROS_FOR_DERIVED_SHARES
                            ? field.zeros(lanes)
                            : keys.dealingWith(party).vector(field, lanes));
        }
        if (flaw == Flaw.DEGREE_TOO_LOW) {
            // The last share lies on the polynomial through the secret and the others.
            int last = deriving.length - 1;
            int[] points = IntStream.rangeClosed(0, last)
                    .map(index -> index == 0 ? 0 : deriving[index - 1] + 1)
                    .toArray();
            shares.set(last, field.zeros(lanes));
            for (int index = 0; index < last; index++) {
                field.addMultiple(
                        shares.get(last),
                        shares.get(index),
                        field.lagrangeWeight(points, index + 1, deriving[last] + 1));
            }
        }
        return shares;
    }

    private static Stream<Arguments> forEachCommittee(Enum<?>[] cases) {
        return IntStream.rangeClosed(Committee.MIN_SIZE, Committee.MAX_SIZE)
                .boxed()
                .flatMap(parties -> Stream.of(cases).map(each -> Arguments.of(parties, each)));
    }

    private static List<byte[]> encodeNumbers(List<Shares> shares) {
        return shares.stream()
                .map(share -> PrimeField.INSTANCE.encode(share.secretShareValues()))
                .toList();
    }

    private static List<byte[]> encodeBits(List<BitShares> shares) {
        return shares.stream()
                .map(BitShares::secretShareValues)
                .map(share -> share.field().encode(share))
                .toList();
    }
}
