package io.sotto.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;
import io.sotto.core.testing.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each operation against 50-digit arithmetic, in the formats at the corners of what is allowed. */
class FixedPointTest {
    private static final MathContext EXACT = new MathContext(50);

    private record Case(int parties, FixedPoint format) {
        BigDecimal value(BigInteger units) {
            return new BigDecimal(units).multiply(new BigDecimal("0.5").pow(format.fractionBits()));
        }

        /** Every power of two with its neighbours, the largest number, and a random number of each length. */
        List<BigInteger> positives() {
            Random random = new Random(format.bits());
            List<BigInteger> units = new ArrayList<>();
            for (int digit = 0; digit < format.bits(); digit++) {
                BigInteger power = BigInteger.ONE.shiftLeft(digit);
                units.addAll(List.of(
                        power, power.shiftLeft(1).subtract(BigInteger.ONE), power.add(new BigInteger(digit, random))));
            }
            return units;
        }

        List<BigInteger> signed() {
            return positives().stream()
                    .flatMap(units -> Stream.of(units, units.negate()))
                    .toList();
        }

        List<BigInteger> run(List<BigInteger> arguments, SecretFunction function) {
            PrimeVector own = PrimeVector.zeros(arguments.size());
            for (int index = 0; index < own.length(); index++) {
                own.set(index, arguments.get(index));
            }
            PrimeVector results = Simulation.run(
                    parties,
                    1,
                    session -> session.release(
                            function.apply(session, session.input(1, own).get(0))));
            return Stream.iterate(0, index -> index + 1)
                    .limit(results.length())
                    .map(results::signed)
                    .toList();
        }

        void check(
                List<BigInteger> arguments,
                SecretFunction function,
                UnaryOperator<BigDecimal> exact,
                UnaryOperator<BigDecimal> allowedUnits) {
            List<BigInteger> results = run(arguments, function);
            for (int index = 0; index < arguments.size(); index++) {
                BigDecimal expected = exact.apply(value(arguments.get(index)));
                assertClose(results.get(index), expected, allowedUnits.apply(expected));
            }
        }

        /** On pairs of numbers of all sizes whose result is in range. */
        void checkPairs(
                BiFunction<Session, List<Shares>, Shares> function,
                BinaryOperator<BigDecimal> exact,
                UnaryOperator<BigDecimal> allowedUnits) {
            List<BigInteger> all = signed();
            List<BigInteger> lefts = new ArrayList<>();
            List<BigInteger> rights = new ArrayList<>();
            List<BigDecimal> expected = new ArrayList<>();
            Random random = new Random(2);
            BigDecimal limit = BigDecimal.valueOf(1L << format.integerBits());
            for (BigInteger right : all) {
                // The largest left side that stays in range, and a random one.
                int largest = all.size() - 1;
                while (exact.apply(value(all.get(largest)), value(right)).abs().compareTo(limit) >= 0) {
                    largest--;
                }
                for (int index : new int[] {largest, random.nextInt(Math.max(1, largest - 6))}) {
                    lefts.add(all.get(index));
                    rights.add(right);
                    expected.add(exact.apply(value(all.get(index)), value(right)));
                }
            }
            lefts.addAll(rights);
            List<BigInteger> results = run(lefts, (session, both) -> function.apply(session, both.split(2)));
            for (int index = 0; index < expected.size(); index++) {
                assertClose(results.get(index), expected.get(index), allowedUnits.apply(expected.get(index)));
            }
        }

        void assertClose(BigInteger result, BigDecimal expected, BigDecimal allowedUnits) {
            assertThat(value(result).subtract(expected).abs())
                    .as("the error at %s", expected)
                    .isLessThanOrEqualTo(allowedUnits.multiply(value(BigInteger.ONE)));
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case(3, FixedPoint.DEFAULT),
                new Case(4, new FixedPoint(16, 48)),
                new Case(5, new FixedPoint(40, 36)),
                new Case(9, new FixedPoint(8, 8)),
                new Case(3, new FixedPoint(15, 17)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void productsAreRoundedToTheNearestUnit(Case test) {
        test.checkPairs(
                (session, both) -> test.format.multiply(session, both.get(0), both.get(1)),
                BigDecimal::multiply,
                result -> new BigDecimal("0.5"));
        BigDecimal factor = new BigDecimal("-0.375");
        test.check(
                test.signed(),
                (session, numbers) -> test.format.multiply(session, numbers, factor),
                factor::multiply,
                result -> new BigDecimal("0.5"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void quotients(Case test) {
        test.checkPairs(
                (session, both) -> test.format.divide(session, both.get(0), both.get(1)),
                (left, right) -> left.divide(right, EXACT),
                FixedPointTest::onePlus);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void squareRoots(Case test) {
        test.check(test.positives(), test.format::sqrt, value -> value.sqrt(EXACT), FixedPointTest::onePlus);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void logarithms(Case test) {
        test.check(
                test.positives(),
                test.format::log,
                value -> BigDecimalMath.log(value, MathContext.DECIMAL128),
                result -> BigDecimal.ONE);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void exponentialsUnderflowToZeroAndSaturate(Case test) {
        BigDecimal limit = BigDecimal.valueOf(1L << test.format.integerBits());
        BigDecimal top = BigDecimalMath.log(limit, EXACT);
        List<BigInteger> arguments = new ArrayList<>(test.signed());
        for (int step = -100; step <= 3; step++) {
            arguments.add(test.format.encode(top).add(BigInteger.valueOf(step % 4)));
            arguments.add(test.format.encode(top.add(BigDecimal.valueOf(0.53 * step))));
        }
        test.check(
                arguments,
                test.format::exp,
                value -> value.compareTo(top) >= 0
                        ? limit
                        : BigDecimalMath.exp(value.max(BigDecimal.valueOf(-60)), MathContext.DECIMAL128),
                FixedPointTest::onePlus);
        assertThat(test.run(arguments, test.format::exp))
                .allMatch(units -> units.signum() >= 0 && units.bitLength() <= test.format.bits());
    }

    @Test
    void zeroHasAResultEverywhere() {
        FixedPoint format = FixedPoint.DEFAULT;
        double[] results = format.decode(Simulation.run(3, 1, session -> {
            Shares zero = session.inputSum(PrimeVector.zeros(1));
            Shares seven = Shares.ofPublic(format.encode(7));
            return session.release(Shares.concat(List.of(
                    format.sqrt(session, zero),
                    format.divide(session, seven, zero),
                    format.exp(session, zero),
                    format.log(session, zero))));
        }));
        assertThat(results).containsExactly(new double[] {0, 0, 1, -32 * Math.log(2)}, within(0x1p-32));
    }

    @Test
    void aDotProductIsRoundedOnceAndComparisonsSpanTheRange() {
        FixedPoint format = new FixedPoint(8, 8);
        double unit = 0x1p-8;
        PrimeVector results = Simulation.run(3, 1, session -> {
            Shares left = session.input(1, format.encode(unit, unit, unit, unit - 256, 256 - unit, 1))
                    .get(0);
            Shares right = session.input(1, format.encode(0.375, 0.375, 0.25, 256 - unit, 256 - unit, -3))
                    .get(0);
            Maximum maximum = format.maximum(session, left, 6);
            return session.release(Shares.concat(List.of(
                    format.dot(session, left, right, 3),
                    maximum.values(),
                    maximum.positions(),
                    Conversion.toNumbers(session, format.lessThan(session, left, right)))));
        });
        assertThat(Simulation.longs(results)).containsExactly(1, -768, 65535, 4, 1, 1, 1, 1, 0, 0);
    }

    @Test
    void refusesFormatsAndValuesThatDoNotFit() {
        assertThatThrownBy(() -> new FixedPoint(32, 48)).hasMessageContaining("at most 112");
        assertThatThrownBy(() -> FixedPoint.DEFAULT.encode(0x1p32)).hasMessageContaining("below 2^32");
        assertThatThrownBy(() -> FixedPoint.DEFAULT.encode(1, Double.NaN))
                .hasMessageContaining("value 1 is not a finite");
        assertThat(FixedPoint.DEFAULT.encode(new BigDecimal("1e-999999999"))).isZero();
    }

    private static BigDecimal onePlus(BigDecimal result) {
        return BigDecimal.ONE.add(result.abs());
    }
}
