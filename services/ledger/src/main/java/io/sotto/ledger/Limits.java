package io.sotto.ledger;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Dataset;
import java.util.Optional;

/** What an operator allows, within a dataset file's budget. */
public interface Limits {
    /** For all analysts together. */
    default PrivacyCost cap(Dataset dataset) {
        return dataset.budget();
    }

    default Optional<PrivacyCost> allowance(Dataset dataset, String analyst) {
        return Optional.empty();
    }
}
