package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.BinomialMechanism;
import io.sotto.core.mechanism.GaussianMechanism;
import io.sotto.core.mechanism.LaplaceInversionMechanism;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.List;

/**
 * A kind of noise that an analyst can name. A new additive mechanism needs one entry in {@link #ALL}.
 *
 * @param spendsDelta whether its law needs a delta, beyond that of its finite sampler
 */
record Noise(String label, boolean spendsDelta, Factory factory, Traffic.PerEntry traffic) {
    private static final Noise LAPLACE =
            new Noise("laplace", false, evenly(LaplaceMechanism::new), Traffic.byDigits(360, 42));
    private static final Noise GAUSSIAN =
            new Noise("gaussian", true, GaussianMechanism::jointly, Traffic.byDigits(120, 71));
    private static final List<Noise> ALL = List.of(
            LAPLACE,
            GAUSSIAN,
            new Noise("binomial", true, evenly(BinomialMechanism::new), variance -> 250 + variance / 2),
            new Noise("laplace-inversion", false, evenly(LaplaceInversionMechanism::new), Traffic.byDigits(3_400, 10)));

    /** Makes a mechanism for each of several vectors, such that opening them all costs {@code whole}. */
    interface Factory {
        List<? extends AdditiveMechanism> create(List<GaussianMechanism.Measurement> vectors, PrivacyCost whole);
    }

    private interface Constructor {
        AdditiveMechanism create(int length, Sensitivity sensitivity, PrivacyCost cost);
    }

    static List<String> labels() {
        return ALL.stream().map(Noise::label).toList();
    }

    /** The kinds to choose from: the one named, or else those that the cost allows, the cheapest first. */
    static List<Noise> candidates(Spending spending) {
        if (spending.mechanism() != null) {
            return List.of(ALL.get(labels().indexOf(spending.mechanism())));
        }
        return spending.delta() == null ? List.of(LAPLACE) : List.of(LAPLACE, GAUSSIAN);
    }

    /** Noise that needs no delta is charged only for its finite sampler. */
    PrivacyCost cost(Spending spending) {
        BigDecimal delta = spending.delta();
        if (delta == null && spendsDelta) {
            throw SqlRefusal.invalid("The " + label + " mechanism needs a delta, such as 1e-7.");
        }
        return delta == null
                ? PrivacyCost.ofEpsilon(spending.epsilon())
                : new PrivacyCost(spending.epsilon(), spendsDelta ? delta : delta.min(PrivacyCost.SAMPLER_DELTA));
    }

    private static Factory evenly(Constructor constructor) {
        return (vectors, whole) -> vectors.stream()
                .map(vector ->
                        constructor.create(vector.length(), vector.sensitivity(), whole.dividedBy(vectors.size())))
                .toList();
    }
}
