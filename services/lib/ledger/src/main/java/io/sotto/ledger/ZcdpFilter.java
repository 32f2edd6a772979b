package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.accounting.Zcdp;
import io.sotto.dataset.Composition;
import io.sotto.messaging.message.RunRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Rhos add and deltas add (Whitehouse, Ramdas, Rogers and Wu 2023). The budget's delta is split in advance: a half for
 * the conversion from rho, a quarter for the releases' own deltas, and a quarter for finite Gaussian samplers.
 */
final class ZcdpFilter implements Filter {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final BigDecimal QUARTER = new BigDecimal("0.25");
    private static final BigDecimal LARGEST_EPSILON = new BigDecimal("1e11");
    private static final BigDecimal LARGEST_QUERY = BigDecimal.valueOf(100);

    /** From here on, e^epsilon times 2^-50 is above any delta. */
    private static final BigDecimal HOPELESS_EPSILON = BigDecimal.valueOf(40);

    private final PrivacyCost total;
    private final BigDecimal largestRho;
    private final BigDecimal quarterDelta;
    private final BigDecimal samplerDelta;

    ZcdpFilter(BigDecimal ceilingEpsilon, PrivacyCost total) {
        this.total = total;
        this.largestRho = Zcdp.largestRho(new PrivacyCost(
                total.epsilon().min(LARGEST_EPSILON), total.delta().multiply(HALF)));
        this.quarterDelta = total.delta().multiply(QUARTER);
        // A sampler's distance counts 1 + e^epsilon times, for the epsilon of everything that is ever released.
        double factor = 1 + StrictMath.exp(ceilingEpsilon.min(HOPELESS_EPSILON).doubleValue());
        this.samplerDelta = PrivacyCost.SAMPLER_DELTA.multiply(
                BigDecimal.valueOf(factor * (1 + 1e-9)), new MathContext(6, RoundingMode.UP));
    }

    @Override
    public Spending price(RunRequest request, Spending spent) {
        BigDecimal epsilon = request.epsilon();
        if (request.rho() != null
                && samplerDelta.compareTo(request.delta()) <= 0
                && spent.samplerDelta().add(samplerDelta).compareTo(quarterDelta) <= 0) {
            return new Spending(epsilon, BigDecimal.ZERO, request.rho(), samplerDelta);
        }
        // Any (epsilon, delta)-private release is delta-approximately epsilon^2/2-zCDP (Bun and Steinke 2016).
        return new Spending(epsilon, request.delta(), epsilon.multiply(epsilon).multiply(HALF), BigDecimal.ZERO);
    }

    @Override
    public boolean admits(Spending sum) {
        return sum.rho().compareTo(largestRho) <= 0
                && sum.delta().compareTo(quarterDelta) <= 0
                && sum.samplerDelta().compareTo(quarterDelta) <= 0;
    }

    @Override
    public Balance balance(Spending spent) {
        BigDecimal conversionDelta = total.delta().multiply(HALF);
        PrivacyCost guarantee = spent.isNone()
                ? PrivacyCost.ZERO
                : new PrivacyCost(
                        Zcdp.epsilon(spent.rho(), conversionDelta),
                        conversionDelta.add(spent.delta()).add(spent.samplerDelta()));
        BigDecimal rhoLeft = largestRho.subtract(spent.rho()).max(BigDecimal.ZERO);
        PrivacyCost largestQuery = new PrivacyCost(
                rhoLeft.add(rhoLeft).sqrt(new MathContext(9, RoundingMode.DOWN)).min(LARGEST_QUERY),
                quarterDelta.subtract(spent.delta()).max(BigDecimal.ZERO));
        return new Balance(Composition.ZCDP, total, guarantee, largestQuery, share(spent));
    }

    @Override
    public BudgetFraction share(Spending amount) {
        return new BudgetFraction(
                Filter.fraction(amount.rho(), largestRho), Filter.fraction(amount.delta(), quarterDelta));
    }
}
