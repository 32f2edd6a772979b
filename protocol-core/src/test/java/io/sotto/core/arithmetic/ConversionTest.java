package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConversionTest {
    @Property(seed = "1", tries = 60)
    void numbersGoToDigitsAndBack(
            @ForAll @IntRange(min = 3, max = 9) int parties,
            @ForAll @IntRange(min = 1, max = Conversion.MAX_DIGITS) int width,
            @ForAll long seed) {
        PrimeVector numbers = PrimeVector.zeros(70);
        Random random = new Random(seed);
        numbers.set(1, BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE));
        for (int index = 2; index < numbers.length(); index++) {
            numbers.set(index, new BigInteger(width, random));
        }
        List<Object> opened = Simulation.run(parties, seed, session -> {
            Shares shared = session.input(1, numbers).get(0);
            List<BitShares> digits = Conversion.toDigits(session, shared, width);
            return List.of(
                    session.openMasked(BitShares.concat(digits)),
                    session.release(Conversion.fromDigits(session, digits)));
        });
        assertThat(opened).containsExactly(BitVector.concat(digits(numbers, width)), numbers);
    }

    @Property(seed = "2", tries = 20)
    void comparesEveryPairOfSmallNumbers(
            @ForAll @IntRange(min = 3, max = 9) int parties, @ForAll @IntRange(min = 1, max = 7) int width) {
        int pairs = 1 << (2 * width);
        PrimeVector secrets = PrimeVector.of(
                IntStream.range(0, pairs).mapToLong(pair -> pair >> width).toArray());
        PrimeVector bounds = PrimeVector.of(
                IntStream.range(0, pairs).mapToLong(pair -> pair % (1 << width)).toArray());
        BitVector below = Simulation.run(parties, width, session -> {
            BitShares shared =
                    session.input(1, BitVector.concat(digits(secrets, width))).get(0);
            return session.openMasked(BinaryComparison.isBelow(session, shared.split(width), digits(bounds, width)));
        });
        assertThat(below).isEqualTo(BitVector.of(pairs, pair -> pair >> width < pair % (1 << width)));
    }

    private static List<BitVector> digits(PrimeVector numbers, int width) {
        return IntStream.range(0, width)
                .mapToObj(digit -> BitVector.of(
                        numbers.length(), index -> numbers.signed(index).testBit(digit)))
                .toList();
    }
}
