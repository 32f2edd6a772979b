package io.sotto.query.measure;

import java.math.BigDecimal;

/** An error that is exceeded with probability 5% at most. */
public record Forecast(BigDecimal error, Basis basis) {
    /** What the error is measured in, and what it assumes. */
    public enum Basis {
        /** In the value itself, whatever the rows. */
        ANY_GROUP,
        /** In the value itself, for {@link Statistic#FORECAST_ROWS} rows spread evenly over their bounds. */
        TYPICAL_GROUP,
        /** In rows, by which a selection may fall short of the best choice. */
        RANK
    }
}
