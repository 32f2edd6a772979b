package io.sotto.core.learning;

import io.sotto.core.Internal;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.session.Session;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.SortedMap;

/** A differentially private way to fit a model, fixed by public facts alone and the same on every JVM. */
public sealed interface Learner permits GibbsRegression, NoisyGradientDescent, NoisyStatistics, OutputPerturbation {
    /** One party's side of a run. Each run draws fresh noise, and so costs again. */
    @FunctionalInterface
    interface Training {
        /** A finite coefficient for each column of the design, the same at every party. */
        double[] run(Session session, Progress progress);
    }

    /** The name of the noise or the sampler. */
    String mechanismName();

    /** What all the openings of one run cost together, finite samplers included. */
    PrivacyCost cost();

    /** Present if the ideal run is rho-zCDP, and the real one is within total variation distance 2^-50 of it. */
    default Optional<BigDecimal> rho() {
        return Optional.empty();
    }

    /** The public figures that shape the run, by name. */
    SortedMap<String, BigDecimal> settings();

    /** Roughly how many shared numbers a party holds at once. */
    @Internal
    long entries();

    /** The local step. It reads the rows once and keeps nothing of their source, unless the learner says otherwise. */
    Training prepare(Examples rows);
}
