package io.sotto.query.binding;

import io.sotto.core.mechanism.TopKMechanism;
import io.sotto.dataset.PrivacyUnit;
import io.sotto.query.expression.Choice;
import io.sotto.query.expression.Columns;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Logic;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.expression.Relabel;
import io.sotto.query.expression.Type;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Histogram;
import io.sotto.query.measure.Measurement;
import io.sotto.query.measure.Sample;
import io.sotto.query.measure.Selection;
import io.sotto.query.measure.Statistic;
import io.sotto.query.measure.Total;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** One call of an aggregate, with its arguments bound, and the statistics that it can stand for. */
record AggregateCall(Node.Aggregate written, List<Expr> arguments, Expr filter, Context context) {
    /** What all the aggregates of a query have in common. */
    record Context(Columns columns, PublicValues values, int groups, int parties) {}

    Statistic count() {
        if (written.distinct()) {
            Expr counted = first(1);
            boolean conditional = counted.op() == Choice.CASE
                    && counted.operands().size() == 3
                    && counted.operand(2).isNull();
            return conditional ? persons(counted.operand(1), passing(counted.operand(0))) : persons(counted, filter);
        }
        return new Total(
                new Measurement.Rows(passing(arguments.isEmpty() ? Constant.TRUE : Logic.isPresent(first(1)))));
    }

    Statistic countIf() {
        return new Total(new Measurement.Rows(passing(Coercion.bool(first(1)))));
    }

    Sample sample() {
        Expr value = first(1);
        if (value.kind() == Kind.TEXT || value.kind() == Kind.DATE) {
            throw SqlRefusal.invalid(name() + " needs a number, not "
                    + value.kind().label() + ". Map it to one with CASE, CAST or EXTRACT.");
        }
        Expr number = value.kind() == Kind.BOOLEAN ? Relabel.as(value, Kind.INTEGER) : Coercion.number(value);
        return new Sample(passing(Logic.isPresent(number)), number, context.values.tightType(number));
    }

    Statistic median() {
        return ranked(first(1), new BigDecimal("0.5"));
    }

    Statistic quantile() {
        if (arguments.size() != 2) {
            throw SqlRefusal.invalid("Write QUANTILE(x, 0.9), or PERCENTILE_CONT(0.9) WITHIN GROUP (ORDER BY x).");
        }
        BigDecimal fraction = Coercion.constantNumber(arguments.get(1), "The fraction of a quantile");
        if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
            throw SqlRefusal.invalid("The fraction of a quantile is from 0 to 1: write 0.9 for the 90th percentile.");
        }
        return ranked(arguments.get(0), written.descending() ? BigDecimal.ONE.subtract(fraction) : fraction);
    }

    Statistic mode() {
        return selection(new Histogram.Frequent(filter, Axis.of(first(1), context.values, name()), 1), false);
    }

    Statistic topK() {
        Axis candidates = Axis.of(first(2), context.values, name());
        int choices = Coercion.constantInteger(
                arguments.get(1),
                "The k of TOP_K",
                1,
                Math.min(TopKMechanism.MAX_K, candidates.buckets().size()));
        return selection(new Histogram.Frequent(filter, candidates, choices), true);
    }

    private Statistic ranked(Expr value, BigDecimal fraction) {
        if (!value.kind().isNumber() && value.kind() != Kind.DATE) {
            throw SqlRefusal.invalid(name() + " needs a number or a date, not "
                    + value.kind().label() + ". Use MODE for the most frequent value.");
        }
        Axis candidates = QuantileGrid.of(value, context.values, context.groups);
        return selection(new Histogram.Ranked(filter, candidates, fraction.stripTrailingZeros()), false);
    }

    private Statistic selection(Histogram histogram, boolean list) {
        Type type = arguments.get(0).type().withNullable(false);
        // In PostgreSQL a continuous percentile is not an integer, so dividing it keeps the fraction.
        boolean continuous =
                written.function().equals("median") || written.function().endsWith("_cont");
        return new Selection(
                histogram,
                continuous && type.kind() == Kind.INTEGER
                        ? new Type(Kind.DECIMAL, 0, type.min(), type.max(), false)
                        : type,
                list);
    }

    private Statistic persons(Expr id, Expr condition) {
        PrivacyUnit unit = context.columns
                .dataset()
                .privacyUnit()
                .orElseThrow(
                        () -> SqlRefusal.invalid(
                                "COUNT(DISTINCT ...) counts only people, and here one row is one person. Use COUNT(*) or GROUP BY."));
        if (!(id.op() instanceof Input input && context.columns.isPerson(input.index()))) {
            throw SqlRefusal.invalid("COUNT(DISTINCT ...) counts only people: COUNT(DISTINCT " + unit.column()
                    + "). For a condition add FILTER (WHERE ...), and for other columns use GROUP BY.");
        }
        if (unit.holders(context.parties) > 1) {
            throw SqlRefusal.invalid("COUNT(DISTINCT " + unit.column() + ") would count a person once at each holder."
                    + " It needs max_holders: 1 in the dataset file.");
        }
        return new Total(new Measurement.Persons(condition, id));
    }

    /** The first argument, of exactly so many. */
    private Expr first(int expected) {
        Functions.requireArguments(written.function(), arguments.size(), expected, expected);
        return arguments.get(0);
    }

    private Expr passing(Expr condition) {
        return Logic.and(List.of(filter, condition));
    }

    private String name() {
        return written.function().toUpperCase(Locale.ROOT);
    }
}
