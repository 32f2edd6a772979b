package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.BitShares;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The privacy arguments rest on these bounds. A Taylor polynomial errs most at the ends of its segment. */
class BinaryFunctionsTest {
    private static final MathContext EXACT = new MathContext(25);
    private static final int LANES = 128;

    @ParameterizedTest
    @ValueSource(ints = {14, 20, 25, 29, 30, 33, 39, 40, 52, 54})
    void errorsStayWithinTheirBoundsAtTheEndsOfEverySegment(int precision) {
        long[] fractions = LongStream.range(0, LANES)
                .map(lane -> (((lane + 1) / 2) << (precision - 6)) - lane % 2)
                .toArray();
        int digits = BinaryFunctions.MAX_EXPONENT_DIGITS;
        PrimeVector powers = run(
                fractions,
                precision,
                (session, fraction) -> BinaryFunctions.powerOfTwo(
                        session,
                        share(
                                session,
                                PrimeVector.of(LongStream.range(0, LANES)
                                                .map(lane -> lane % 64)
                                                .toArray())
                                        .digits(6)),
                        fraction));
        PrimeVector cosines = run(fractions, precision, BinaryFunctions::cosineOfHalfTurns);
        // Lane i has ones from digit 8i + 7 down.
        PrimeVector logs = run(
                fractions,
                precision,
                (session, fraction) -> BinaryFunctions.log(
                        session,
                        share(
                                session,
                                IntStream.range(0, digits)
                                        .mapToObj(digit -> BitVector.of(LANES, lane -> digit <= 8 * lane + 7))
                                        .toList()),
                        digits,
                        fraction));
        BigDecimal one = BigDecimal.valueOf(1L << precision);
        BigDecimal lnTwo = BigDecimalMath.log(BigDecimal.valueOf(2), EXACT);
        for (int lane = 0; lane < LANES; lane++) {
            BigDecimal x = BigDecimal.valueOf(fractions[lane]).divide(one);
            assertUnits(
                    new BigDecimal(powers.signed(lane).shiftRight(lane % 64)),
                    BigDecimalMath.exp(x.multiply(lnTwo), EXACT).multiply(one),
                    16);
            assertUnits(
                    new BigDecimal(cosines.signed(lane)),
                    BigDecimalMath.cos(x.multiply(BigDecimalMath.pi(EXACT)), EXACT)
                            .multiply(one),
                    16);
            BigDecimal log = BigDecimalMath.log(BigDecimal.ONE.add(x), EXACT)
                    .add(lnTwo.multiply(BigDecimal.valueOf(8L * lane + 7 - digits)));
            assertUnits(new BigDecimal(logs.signed(lane)), log.multiply(one), 22);
        }
    }

    private static void assertUnits(BigDecimal result, BigDecimal exact, int allowed) {
        assertThat(result.subtract(exact).abs()).isLessThanOrEqualTo(BigDecimal.valueOf(allowed));
    }

    private static PrimeVector run(
            long[] fractions, int precision, BiFunction<Session, List<BitShares>, Shares> function) {
        return Simulation.run(
                3,
                1,
                session -> session.release(function.apply(
                        session, share(session, PrimeVector.of(fractions).digits(precision)))));
    }

    private static List<BitShares> share(Session session, List<BitVector> rows) {
        return session.input(1, BitVector.concat(rows)).get(0).split(rows.size());
    }
}
