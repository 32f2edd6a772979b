package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PairAdderTest {
    /** Random numbers seldom pass a carry along, so these add up to all ones but for two powers of two. */
    @Property(seed = "1", tries = 60)
    void aCarryCrossesEveryBlock(
            @ForAll @IntRange(min = 3, max = 4) int parties,
            @ForAll @IntRange(min = 1, max = 123) int width,
            @ForAll boolean wide,
            @ForAll long seed) {
        int lanes = wide ? 2100 : 300;
        BigInteger ones = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
        List<PrimeVector> own = IntStream.range(0, parties)
                .mapToObj(party -> PrimeVector.zeros(lanes))
                .toList();
        Random random = new Random(seed);
        for (int lane = 0; lane < lanes; lane++) {
            BigInteger first = new BigInteger(width, random);
            own.get(0).set(lane, first);
            own.get(1).set(lane, ones.subtract(first).flipBit(lane % width).flipBit(random.nextInt(width)));
        }
        List<BitVector> opened = Simulation.run(parties, seed, session -> {
            List<BitVector> digits = own.get(session.self()).digits(width);
            PairAdder.Sum sum = PairAdder.add(session, digits, digits.get(0));
            return List.of(session.openMasked(sum.carry()), session.openMasked(sum.parity()));
        });
        PrimeVector sums = own.get(0).plus(own.get(1));
        assertThat(opened).containsExactly(digit(sums, width), digit(sums, 0));
    }

    private static BitVector digit(PrimeVector numbers, int position) {
        return BitVector.of(numbers.length(), lane -> numbers.signed(lane).testBit(position));
    }
}
