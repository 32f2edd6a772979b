package io.sotto.query.binding;

import io.sotto.query.expression.Arithmetic;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.expression.Quotient;
import io.sotto.query.expression.Relabel;
import io.sotto.query.expression.Type;
import io.sotto.query.measure.Axis;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The candidates of a quantile: every possible value if these are few, or else the multiples of a round step. */
final class QuantileGrid {
    /** The secure work grows with the candidates. This many put the step below a thousandth of the range. */
    private static final int MAX_CANDIDATES = 2600;

    /** Over all groups, unless that leaves fewer than {@link #MIN_CANDIDATES} for each. */
    private static final int USUAL_CELLS = 26_000;

    private static final int MIN_CANDIDATES = 130;

    private QuantileGrid() {}

    /** The value is a number or a date. */
    static Axis of(Expr value, PublicValues values, int groups) {
        int limit = Math.max(MIN_CANDIDATES, Math.min(MAX_CANDIDATES, USUAL_CELLS / groups));
        Optional<Domain> exact = values.of(value).filter(all -> all.size() <= limit);
        if (exact.isPresent()) {
            return new Axis(value, exact.get());
        }
        Type bounds = values.tightType(value);
        BigDecimal step = step(bounds, limit);
        BigDecimal last = nearest(bounds.max(), step);
        List<BigDecimal> multiples = Stream.iterate(
                        nearest(bounds.min(), step), each -> each.compareTo(last) <= 0, step::add)
                .toList();
        Expr stride = Constant.of(step, Kind.DECIMAL);
        Expr steps = Quotient.rounded(Relabel.as(value, Kind.DECIMAL), stride, RoundingMode.HALF_UP);
        return new Axis(Arithmetic.MULTIPLY.of(steps, stride), new Domain.Listed(multiples));
    }

    /** The smallest of 1, 2, 5, 10, 20 and so on units that covers the range in so many candidates. */
    private static BigDecimal step(Type bounds, int candidates) {
        BigDecimal range = bounds.max().subtract(bounds.min());
        for (BigDecimal power = bounds.unit(); ; power = power.multiply(BigDecimal.TEN)) {
            for (int digit : List.of(1, 2, 5)) {
                BigDecimal step = power.multiply(BigDecimal.valueOf(digit));
                if (step.multiply(BigDecimal.valueOf(candidates - 2L)).compareTo(range) >= 0) {
                    return step;
                }
            }
        }
    }

    private static BigDecimal nearest(BigDecimal value, BigDecimal step) {
        return value.divide(step, 0, RoundingMode.HALF_UP).multiply(step);
    }
}
