package io.sotto.query.measure;

import io.sotto.query.expression.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of the query, as a function of released measurements. A reading holds what was released for one group,
 * in the order of {@link #measurements}. No reading, however wild, makes a method fail.
 */
public interface Statistic {
    /** The size of the group for which the error of a mean or a spread is forecast. */
    int FORECAST_ROWS = 1000;

    Type type();

    List<Measurement> measurements();

    /** The estimate, within {@link #type}. */
    Object value(List<BigInteger> reading);

    /** Where the true value lies, but for the probability of the margins; null for a selection. */
    @Nullable
    Interval interval(List<BigInteger> reading, Margins margins);

    /** The error to expect, before any row is read. */
    Forecast forecast(Margins margins);

    /** The largest absolute value, if no entry of a reading is further from 0 than in this one. */
    default BigDecimal magnitude(List<BigInteger> largest) {
        return type().magnitude();
    }

    /** The work of one {@link #value}, where 1 is about one addition. An interval takes about three times as much. */
    default int work() {
        return 4;
    }

    /** The length of the list that this gives for each group, or 0 if it gives one plain value. */
    default int valuesPerGroup() {
        return 0;
    }

    /** The same statistic from measurements that the query takes anyway, if that is possible. */
    default Statistic reusing(Collection<Measurement> taken) {
        return this;
    }
}
