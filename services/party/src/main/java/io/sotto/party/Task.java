package io.sotto.party;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.core.mechanism.DrawnNoise;
import io.sotto.core.mechanism.ReleaseNoise;
import io.sotto.core.session.Session;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StepCost;
import io.sotto.model.TrainingObserver;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * A request as this party planned it: a query or a model.
 *
 * @param kind one of {@link Policy#KINDS}
 * @param steps what its steps on rows cost, given the cap on rows
 * @param rho its own cost under zCDP, if it has one
 * @param canonicalForm all that decides the result
 * @param noise its noise, if that can be drawn ahead
 */
record Task(
        Dataset dataset,
        String kind,
        Set<String> columns,
        LongFunction<List<StepCost>> steps,
        PrivacyCost cost,
        Optional<BigDecimal> rho,
        String mechanism,
        String canonicalForm,
        Optional<ReleaseNoise> noise,
        Preparation preparation) {

    /** The first step on this party's rows. */
    interface Preparation {
        Computation prepare(RowScanner rows, long rowCap);
    }

    /** The joint part. It draws its own noise unless the parties agreed on some that is {@code drawn}. */
    interface Computation {
        Fields run(Session session, TrainingObserver observer, Optional<DrawnNoise> drawn);
    }

    /** What was released, as fields of the answer. */
    interface Fields {
        void writeTo(JsonGenerator out) throws IOException;
    }
}
