package io.sotto.query.measure;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.AdditiveMechanism;
import io.sotto.core.mechanism.LaplaceMechanism;
import io.sotto.core.mechanism.Sensitivity;
import io.sotto.query.refusal.Refusal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** The kinds of noise that an analyst can name. A new additive mechanism needs one line here. */
enum Noise {
    LAPLACE("laplace", false, LaplaceMechanism::new);

    private interface Factory {
        AdditiveMechanism create(int length, Sensitivity sensitivity, PrivacyCost cost);
    }

    private final String label;
    private final boolean spendsDelta;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final Factory factory;

    Noise(String label, boolean spendsDelta, Factory factory) {
        this.label = label;
        this.spendsDelta = spendsDelta;
        this.factory = factory;
    }

    static List<String> labels() {
        return Arrays.stream(values()).map(Noise::label).toList();
    }

    /** The kinds to choose from: the one named, or else those that the cost allows, the cheapest first. */
    static List<Noise> candidates(Spending spending) {
        if (spending.mechanism() != null) {
            return List.of(values()[labels().indexOf(spending.mechanism())]);
        }
        return List.of(LAPLACE);
    }

    String label() {
        return label;
    }

    /** Noise that needs no delta is charged only for its finite sampler. */
    PrivacyCost cost(Spending spending) {
        BigDecimal delta = spending.delta();
        if (delta == null && spendsDelta) {
            throw Refusal.invalid("The " + label + " mechanism needs a delta, such as 1e-7.");
        }
        return delta == null
                ? PrivacyCost.ofEpsilon(spending.epsilon())
                : new PrivacyCost(spending.epsilon(), spendsDelta ? delta : delta.min(PrivacyCost.SAMPLER_DELTA));
    }

    AdditiveMechanism mechanism(int length, Sensitivity sensitivity, PrivacyCost cost) {
        return factory.create(length, sensitivity, cost);
    }
}
