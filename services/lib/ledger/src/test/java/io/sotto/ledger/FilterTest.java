package io.sotto.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.testing.AccountingReference;
import io.sotto.dataset.Composition;
import io.sotto.messaging.id.AnalystId;
import io.sotto.messaging.id.AttemptId;
import io.sotto.messaging.id.DatasetId;
import io.sotto.messaging.id.RunId;
import io.sotto.messaging.message.RunRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
    private static final PrivacyCost BUDGET = new PrivacyCost(BigDecimal.ONE, new BigDecimal("1e-6"));

    @Test
    void zcdpAnswersFourAndAHalfTimesAsManySmallQueries() {
        RunRequest small = laplace(new BigDecimal("0.01"));
        assertThat(answered(filter(Composition.BASIC, BUDGET), small)).isEqualTo(100);
        assertThat(answered(filter(Composition.ZCDP, BUDGET), small)).isGreaterThanOrEqualTo(450);
    }

    /** Under zCDP neither the epsilon spent nor the one that remains grows evenly. */
    @Test
    void theShareUsedIsThatOfTheQueriesAnswered() {
        RunRequest small = laplace(new BigDecimal("0.01"));
        for (Composition composition : Composition.values()) {
            Filter filter = filter(composition, BUDGET);
            int all = answered(filter, small);
            Spending spent = Spending.NONE;
            for (int asked = 0; asked <= all; asked++) {
                assertThat(filter.balance(spent).usedShare()).isCloseTo((double) asked / all, within(1.0 / all));
                spent = spent.plus(filter.price(small, spent));
            }
            Spending muchDelta = new Spending(BigDecimal.ZERO, BUDGET.delta(), BigDecimal.ZERO, BigDecimal.ZERO);
            assertThat(filter.balance(muchDelta).usedShare()).isOne();
        }
    }

    @Test
    void aQuoteGivesTheLargerShareAndNamesIt() {
        Filter basic = filter(Composition.BASIC, new PrivacyCost(BigDecimal.TEN, BUDGET.delta()));
        Spending allDelta = basic.price(request(new BigDecimal("0.5"), BUDGET.delta(), null), Spending.NONE);
        assertThat(Quote.Effect.on(basic, Spending.NONE, allDelta))
                .isEqualTo(new Quote.Effect(1, "delta", 0, 1, "delta", true));

        // Shares of epsilon and of delta do not add up.
        Spending half = basic.price(laplace(BigDecimal.valueOf(5)), Spending.NONE);
        RunRequest gaussian = request(new BigDecimal("0.5"), new BigDecimal("1e-7"), null);
        assertThat(Quote.Effect.on(basic, half, basic.price(gaussian, half)))
                .isEqualTo(new Quote.Effect(0.1, "delta", 0.5, 0.55, "epsilon", true));

        Filter zcdp = filter(Composition.ZCDP, new PrivacyCost(BigDecimal.TEN, BUDGET.delta()));
        assertThat(Quote.Effect.on(zcdp, Spending.NONE, zcdp.price(gaussian, Spending.NONE)))
                .isEqualTo(new Quote.Effect(0.4, "delta", 0, 0.4, "delta", true));
    }

    /** The reference is the exact cost of a sequence fixed in advance, which no valid filter can undercut. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "discrete_gaussian", "discrete_laplace", "generic_pure_dp"})
    void whatZcdpAdmitsIsWithinTheBudgetByAnOutsideAccountant(String mechanism) throws IOException {
        List<AccountingReference> references = AccountingReference.of(mechanism, "pld");
        assertThat(references).isNotEmpty();
        for (AccountingReference reference : references) {
            int runs = reference.runs().intValueExact();
            RunRequest each = mechanism.contains("gaussian")
                    ? request(
                            BigDecimal.ONE,
                            new BigDecimal("0.5"),
                            BigDecimal.valueOf(0.5 / Math.pow(reference.sigma().doubleValue(), 2)))
                    : laplace(reference.epsilonPerRun());
            PrivacyCost tooSmall = new PrivacyCost(BigDecimal.valueOf(0.999 * reference.value()), reference.delta());
            assertThat(answered(filter(Composition.ZCDP, tooSmall), each))
                    .as(reference.toString())
                    .isLessThan(runs);
        }
    }

    @Test
    void whateverIsAskedTheGuaranteeStaysWithinTheBudgetAndWhatRemainsCanBeSpent() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            PrivacyCost budget = new PrivacyCost(
                    BigDecimal.valueOf(1 + random.nextInt(3000), 2), BigDecimal.valueOf(1, 3 + random.nextInt(6)));
            Filter filter = filter(Composition.ZCDP, budget);
            Spending spent = Spending.NONE;
            for (int query = 0; query < 30; query++) {
                BigDecimal epsilon = BigDecimal.valueOf(1 + random.nextInt(500), 3);
                RunRequest request = random.nextBoolean()
                        ? laplace(epsilon)
                        : request(
                                epsilon,
                                BigDecimal.valueOf(1, 5 + random.nextInt(6)),
                                epsilon.pow(2).movePointLeft(1));
                Spending sum = spent.plus(filter.price(request, spent));
                spent = filter.admits(sum) ? sum : spent;
            }
            assertThat(filter.balance(spent).spent().fitsWithin(budget)).isTrue();
            PrivacyCost left = filter.balance(spent).remaining();
            Spending all = spent.plus(filter.price(request(left.epsilon(), left.delta(), null), spent));
            assertThat(filter.admits(all)).isTrue();
            assertThat(filter.balance(all).spent().fitsWithin(budget)).isTrue();
            RunRequest more = request(left.epsilon().multiply(new BigDecimal("1.00001")), BigDecimal.ZERO, null);
            assertThat(filter.admits(spent.plus(filter.price(more, spent)))).isFalse();
        }
    }

    @Test
    void aGaussianSamplersDistanceCountsAtTheWholeBudgetsEpsilon() {
        RunRequest gaussian = request(BigDecimal.ONE, new BigDecimal("1e-7"), new BigDecimal("0.02"));
        Spending atTen = filter(Composition.ZCDP, new PrivacyCost(BigDecimal.TEN, BUDGET.delta()))
                .price(gaussian, Spending.NONE);
        assertThat(atTen.rho()).isEqualByComparingTo("0.02");
        assertThat(atTen.samplerDelta().doubleValue()).isGreaterThanOrEqualTo((1 + Math.exp(10)) * Math.pow(2, -50));

        Spending atThirty = filter(Composition.ZCDP, new PrivacyCost(BigDecimal.valueOf(30), BUDGET.delta()))
                .price(gaussian, Spending.NONE);
        assertThat(atThirty.rho()).isEqualByComparingTo("0.5");
        assertThat(atThirty.delta()).isEqualByComparingTo("1e-7");
    }

    private static int answered(Filter filter, RunRequest request) {
        int count = 0;
        for (Spending sum = filter.price(request, Spending.NONE);
                filter.admits(sum);
                sum = sum.plus(filter.price(request, sum))) {
            count++;
        }
        return count;
    }

    private static Filter filter(Composition composition, PrivacyCost budget) {
        return Filter.of(composition, budget, budget);
    }

    private static RunRequest laplace(BigDecimal epsilon) {
        return request(epsilon, PrivacyCost.SAMPLER_DELTA, null);
    }

    private static RunRequest request(BigDecimal epsilon, BigDecimal delta, BigDecimal rho) {
        return new RunRequest(
                new AttemptId(new UUID(0, 0)),
                new AnalystId("analyst"),
                new RunId("q"),
                "{}",
                new DatasetId("t"),
                "digest",
                epsilon,
                delta,
                rho,
                0,
                0);
    }
}
