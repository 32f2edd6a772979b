package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.PrimeVector;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ComparisonTest {
    @Property(seed = "1", tries = 40)
    void selectsTheNegativeNumbers(
            @ForAll @IntRange(min = 3, max = 9) int parties,
            @ForAll @IntRange(min = 1, max = Comparison.MAX_BITS) int bits,
            @ForAll long seed) {
        BigInteger limit = BigInteger.ONE.shiftLeft(bits);
        PrimeVector numbers = PrimeVector.zeros(70);
        PrimeVector expected = PrimeVector.zeros(70);
        Random random = new Random(seed);
        numbers.set(1, -1);
        numbers.set(2, limit.negate());
        numbers.set(3, limit.subtract(BigInteger.ONE));
        for (int index = 0; index < numbers.length(); index++) {
            if (index > 3) {
                numbers.set(index, new BigInteger(bits + 1, random).subtract(limit));
            }
            expected.set(index, numbers.signed(index).min(BigInteger.ZERO));
        }
        PrimeVector selected = Simulation.run(parties, seed, session -> {
            Shares shared = session.input(1, numbers).get(0);
            Shares zeros = Shares.ofPublic(PrimeVector.zeros(70));
            return session.release(
                    Comparison.select(session, Comparison.lessThan(session, shared, zeros, bits), shared, zeros));
        });
        assertThat(selected).isEqualTo(expected);
    }
}
