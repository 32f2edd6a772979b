package io.sotto.gateway.run;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.StepCost;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * What the gateway needs of a query's or a model's plan.
 *
 * @param content what was asked, in canonical JSON, from which each party plans again
 * @param entries how many numbers the parties hold for it, as a measure of their memory
 * @param steps what a holder's steps on rows cost, given its cap on rows
 * @param preview writes the fields of a dry run
 */
record Planned(
        boolean isModel,
        String content,
        Dataset dataset,
        String mechanism,
        PrivacyCost cost,
        Optional<BigDecimal> rho,
        long entries,
        LongFunction<List<StepCost>> steps,
        long answerBytes,
        Consumer<JsonGenerator> preview) {
    private static final int SMALL_ENTRIES = 256;

    /** Whether its messages cost more than its arithmetic and its memory. */
    boolean isSmall() {
        return !isModel && entries <= SMALL_ENTRIES;
    }
}
