package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import io.sotto.messaging.id.AnalystId;
import java.util.Optional;

/** What an operator allows, within a dataset file's budget. */
public interface Limits {
    /** For all analysts together. */
    default PrivacyCost cap(Dataset dataset) {
        return dataset.budget();
    }

    default Optional<PrivacyCost> allowance(Dataset dataset, AnalystId analyst) {
        return Optional.empty();
    }
}
