package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerArithmeticTest {
    @Property(seed = "1", tries = 50)
    void truncationIsExact(
            @ForAll @IntRange(min = 3, max = 9) int parties,
            @ForAll @IntRange(min = 1, max = Truncation.MAX_BITS) int digits,
            @ForAll long seed) {
        BigInteger limit = BigInteger.ONE.shiftLeft(Truncation.MAX_BITS);
        BigInteger half = BigInteger.ONE.shiftLeft(digits - 1);
        List<BigInteger> edges = List.of(
                BigInteger.ZERO,
                BigInteger.ONE.negate(),
                limit,
                limit.negate(),
                half,
                half.negate(),
                half.subtract(BigInteger.ONE),
                half.shiftLeft(1).subtract(BigInteger.ONE));
        PrimeVector numbers = PrimeVector.zeros(70);
        PrimeVector expected = PrimeVector.zeros(140);
        Random random = new Random(seed);
        for (int index = 0; index < 70; index++) {
            BigInteger number = index < edges.size()
                    ? edges.get(index)
                    : new BigInteger(Truncation.MAX_BITS + 1, random).subtract(limit);
            numbers.set(index, number);
            expected.set(index, number.shiftRight(digits));
            expected.set(70 + index, number.add(half).shiftRight(digits));
        }
        PrimeVector truncated = Simulation.run(parties, seed, session -> {
            Shares shared = session.input(1, numbers).get(0);
            return session.release(Shares.concat(
                    List.of(Truncation.floor(session, shared, digits), Truncation.round(session, shared, digits))));
        });
        assertThat(truncated).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"3,1,1", "3,1,2", "4,3,34", "5,7,100", "3,1,1024", "9,2,5", "3,1,70001", "3,14000,5"})
    void findsTheFirstLargestOfEachRun(int parties, int runs, int runLength) {
        // Few distinct values, at both ends of the range, make ties common.
        long[] numbers = new Random(runLength)
                .longs((long) runs * runLength, -runLength / 4 - 1, runLength / 4 + 1)
                .map(number -> number < 0 ? -(1L << 31) - number : (1L << 31) - 1 - number)
                .toArray();
        long[] expected = new long[2 * runs];
        for (int run = 0; run < runs; run++) {
            List<Long> own = Arrays.stream(numbers, run * runLength, (run + 1) * runLength)
                    .boxed()
                    .toList();
            expected[run] = own.stream().max(Long::compare).orElseThrow();
            expected[runs + run] = own.indexOf(expected[run]);
        }
        PrimeVector found = Simulation.run(parties, 1, session -> {
            Maximum maximum = Maximum.ofRuns(
                    session, session.input(1, PrimeVector.of(numbers)).get(0), runLength, 32);
            return session.release(Shares.concat(List.of(maximum.values(), maximum.positions())));
        });
        assertThat(Simulation.longs(found)).isEqualTo(expected);
    }

    @Test
    void aVectorLongerThanABlockKeepsItsOrder() {
        long[] numbers = new Random(1).longs(Comparison.BLOCK_LENGTH + 3, -8, 8).toArray();
        List<Object> opened = Simulation.run(3, 1, session -> {
            Shares shared = session.input(1, PrimeVector.of(numbers)).get(0);
            return List.of(
                    session.openMasked(Comparison.isNegative(session, shared, 3)),
                    session.release(Truncation.floor(session, shared, 1)));
        });
        assertThat(opened)
                .containsExactly(
                        BitVector.of(numbers.length, index -> numbers[index] < 0),
                        PrimeVector.of(Arrays.stream(numbers)
                                .map(number -> number >> 1)
                                .toArray()));
    }

    @Test
    void clampsToBothBounds() {
        long[] numbers = LongStream.rangeClosed(-10, 12).toArray();
        PrimeVector clamped = Simulation.run(
                4,
                1,
                session -> session.release(Comparison.clamp(
                        session,
                        session.input(1, PrimeVector.of(numbers)).get(0),
                        BigInteger.valueOf(-3),
                        BigInteger.valueOf(5),
                        4)));
        assertThat(Simulation.longs(clamped))
                .isEqualTo(Arrays.stream(numbers)
                        .map(number -> Math.max(-3, Math.min(5, number)))
                        .toArray());
    }
}
