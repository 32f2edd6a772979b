package io.sotto.core.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PrimeVectorTest {
    private static final BigInteger P = PrimeField.MODULUS;

    @Provide
    Arbitrary<BigInteger> elements() {
        Arbitrary<BigInteger> nearWordEdges = Arbitraries.of(0, 63, 64, 126, 127)
                .flatMap(bit -> Arbitraries.integers()
                        .between(-3, 3)
                        .map(offset -> BigInteger.ONE.shiftLeft(bit).add(BigInteger.valueOf(offset))));
        Arbitrary<BigInteger> uniform = Arbitraries.randomValue(random -> new BigInteger(127, random));
        return Arbitraries.oneOf(nearWordEdges, uniform);
    }

    @Property(seed = "1", tries = 5000)
    void arithmeticMatchesBigInteger(@ForAll("elements") BigInteger a, @ForAll("elements") BigInteger b) {
        PrimeVector left = PrimeVector.filled(1, a);
        PrimeVector right = PrimeVector.filled(1, b);
        assertThat(left.plus(right)).isEqualTo(PrimeVector.filled(1, a.add(b)));
        assertThat(left.minus(right)).isEqualTo(PrimeVector.filled(1, a.subtract(b)));
        assertThat(left.times(right)).isEqualTo(PrimeVector.filled(1, a.multiply(b)));
        assertThat(left.times(b)).isEqualTo(left.times(right));
        assertThat(left.times(b.negate()))
                .isEqualTo(PrimeVector.filled(1, a.multiply(b).negate()));
        assertThat(left.plus(b)).isEqualTo(left.plus(right));
        assertThat(left.signed(0).mod(P)).isEqualTo(a.mod(P));
        assertThat(left.signed(0).abs()).isLessThan(BigInteger.ONE.shiftLeft(126));
    }

    @Property(seed = "4", tries = 5000)
    void multiplesAddUpAsBigIntegersDo(
            @ForAll("elements") BigInteger a, @ForAll("elements") BigInteger b, @ForAll("elements") BigInteger factor) {
        PrimeVector left = PrimeVector.filled(2, a);
        PrimeVector right = PrimeVector.filled(2, b);
        PrimeVector expected = PrimeVector.filled(2, a.add(b.multiply(factor)));
        assertThat(PrimeField.INSTANCE.plusMultiple(left, right, factor)).isEqualTo(expected);
        assertThat(PrimeVector.concat(List.of(left, right)).weightedSumOfParts(List.of(BigInteger.ONE, factor)))
                .isEqualTo(expected);
        PrimeVector weights = PrimeVector.of(1, 0);
        weights.set(1, factor);
        PrimeVector columns = PrimeVector.concat(List.of(left, right));
        assertThat(columns.weightedSumOfParts(weights)).isEqualTo(expected);
        assertThat(columns.gather(new int[] {0, 2, 1, 3}).dotOfPartsWith(weights))
                .isEqualTo(expected);
        PrimeField.INSTANCE.addMultiple(expected, right, factor.negate());
        assertThat(expected).isEqualTo(left);
    }

    @Property(seed = "2")
    void longsKeepTheirSign(@ForAll long value) {
        assertThat(PrimeVector.of(value).signed(0)).isEqualTo(BigInteger.valueOf(value));
    }

    @Example
    void anyBytesDecodeToAReducedElement() {
        byte[] ones = new byte[16];
        Arrays.fill(ones, (byte) -1);
        assertThat(PrimeField.INSTANCE.decode(1, ByteBuffer.wrap(ones))).isEqualTo(PrimeVector.zeros(1));
    }

    @Property(seed = "3")
    void whateverAPeerSendsIsAVectorThatArithmeticAccepts(@ForAll @net.jqwik.api.constraints.Size(48) byte[] bytes) {
        PrimeVector decoded = PrimeField.INSTANCE.decode(3, ByteBuffer.wrap(bytes));
        assertThat(decoded.times(BigInteger.ONE)).isEqualTo(decoded);
        assertThat(PrimeField.INSTANCE.decode(3, ByteBuffer.wrap(PrimeField.INSTANCE.encode(decoded))))
                .isEqualTo(decoded);
    }

    @Example
    void printingShowsNoElement() {
        assertThat(PrimeVector.of(123456).toString()).doesNotContain("123456");
    }
}
