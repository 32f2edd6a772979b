package io.sotto.messaging.message;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The {@link RunRequest#content} of a query: all that decides its plan, and nothing else. */
public record QueryContent(
        String sql,
        BigDecimal epsilon,
        @Nullable BigDecimal delta,
        @Nullable String mechanism) {
    /** 1 and 1.0 are the same request. */
    public QueryContent {
        epsilon = epsilon.stripTrailingZeros();
        delta = delta == null ? null : delta.stripTrailingZeros();
    }
}
