package io.sotto.accountant;

import io.smallrye.config.ConfigMapping;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The accountant's own settings. */
@ConfigMapping(prefix = "sotto.accountant")
public interface AccountantSettings {
    Optional<List<Allowance>> allowances();

    /** The most that one analyst may spend of a dataset's budget. */
    interface Allowance {
        String dataset();

        /** Left out: each analyst who has no allowance of their own. */
        Optional<String> analyst();

        BigDecimal epsilon();

        /** Left out: the same part of the budget's delta as of its epsilon. */
        Optional<BigDecimal> delta();
    }
}
