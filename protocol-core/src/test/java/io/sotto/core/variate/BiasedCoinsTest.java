package io.sotto.core.variate;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.core.field.BitVector;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link LaplaceDistance} trusts the coins' stated chances, and no sample could show an error of 2^-50 in one. */
class BiasedCoinsTest {
    @ParameterizedTest
    @ValueSource(ints = {53, 64, 200})
    void aCoinTurnsExactlyAtItsStatedChance(int digits) {
        BiasedCoins coins =
                new BiasedCoins(List.of(new BigDecimal("0.1"), new BigDecimal("0.7"), new BigDecimal("1e-9")), digits);
        BigDecimal outcomes = BigDecimal.valueOf(2).pow(digits);
        List<BigInteger> lastHeadAndFirstTail = coins.chances().stream()
                .map(chance -> chance.multiply(outcomes).toBigIntegerExact())
                .flatMap(heads -> List.of(heads.subtract(BigInteger.ONE), heads).stream())
                .toList();
        BitVector drawn = Simulation.run(3, 1, session -> {
            List<BitShares> uniform = IntStream.range(0, digits)
                    .mapToObj(digit -> BitVector.of(
                            6, lane -> lastHeadAndFirstTail.get(lane).testBit(digit)))
                    .map(session::constant)
                    .toList();
            return session.openMasked(BitShares.concat(coins.fromUniform(session, uniform, 2)));
        });
        assertThat(drawn).isEqualTo(BitVector.of(6, lane -> lane % 2 == 0));
    }
}
