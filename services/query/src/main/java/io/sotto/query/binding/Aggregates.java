package io.sotto.query.binding;

import io.sotto.dataset.PrivacyUnit;
import io.sotto.query.expression.Assumed;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Logic;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.expression.Relabel;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Mean;
import io.sotto.query.measure.Measurement;
import io.sotto.query.measure.Sample;
import io.sotto.query.measure.Spread;
import io.sotto.query.measure.Statistic;
import io.sotto.query.measure.Total;
import io.sotto.query.refusal.Refusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The aggregate functions, and what each of them measures. */
final class Aggregates {
    private static final Map<String, Function<Call, Statistic>> FUNCTIONS = new HashMap<>();

    static {
        define("count", Call::count);
        define("count_if countif", call -> call.rowsWhere(Coercion.bool(call.only())));
        define("sum", call -> new Total(call.sample().sum()));
        define("avg mean", call -> new Mean(call.sample()));
        define("variance var_samp var", call -> new Spread(call.sample(), true, false));
        define("var_pop variance_pop varp", call -> new Spread(call.sample(), false, false));
        define("stddev stddev_samp std stdev", call -> new Spread(call.sample(), true, true));
        define("stddev_pop stdevp", call -> new Spread(call.sample(), false, true));
        define("min max", call -> {
            throw Refusal.invalid("MIN and MAX give one person's value. Use QUANTILE(x, 0.01) or QUANTILE(x, 0.99).");
        });
        define("median percentile_cont percentile_disc quantile mode top_k", call -> {
            throw Refusal.invalid("Medians, quantiles, MODE and TOP_K are not available. Use GROUP BY with COUNT(*).");
        });
    }

    private final RowScope rows;
    private final PublicValues values;
    private final int parties;

    /** What holds for every row that reaches an aggregate. */
    private final List<Expr> facts = new ArrayList<>();

    Aggregates(RowScope rows, PublicValues values, Expr where, List<Axis> keys, int parties) {
        this.rows = rows;
        this.values = values;
        this.parties = parties;
        facts.add(where);
        keys.forEach(key -> facts.add(isPresent(key.value())));
    }

    static Set<String> names() {
        return new TreeSet<>(FUNCTIONS.keySet());
    }

    /** The public values of a key or of a selection's argument. */
    static Domain listed(PublicValues values, Expr value, String user) {
        return values.of(value)
                .orElseThrow(() -> value.kind() == Kind.TEXT
                        ? Refusal.invalid(user + " needs a public list of values, which id and text columns do not"
                                + " have. Use a category, or map the text to labels with CASE.")
                        : Refusal.overLimit(user + " would cover more than " + PublicValues.MAX_VALUES + " values here."
                                + " Use wider buckets, with integer division, FLOOR, WIDTH_BUCKET or DATE_TRUNC."));
    }

    Statistic bind(Node.Aggregate written) {
        if (written.distinct() && !written.function().equals("count")) {
            throw Refusal.invalid("DISTINCT works only in COUNT(DISTINCT the person's id).");
        }
        return FUNCTIONS.getOrDefault(written.function(), Call::count).apply(new Call(written));
    }

    private static void define(String spellings, Function<Call, Statistic> function) {
        List.of(spellings.split(" ", -1)).forEach(name -> FUNCTIONS.put(name, function));
    }

    private static Expr isPresent(Expr value) {
        return Logic.not(Logic.isNull(value));
    }

    /** One call, with its arguments bound as they are behind WHERE and FILTER. */
    private final class Call {
        private final Node.Aggregate written;
        private final Expr filter;
        private final List<Expr> arguments;

        Call(Node.Aggregate written) {
            this.written = written;
            this.filter = written.filter() == null ? Constant.TRUE : rows.condition(written.filter());
            List<Expr> known = new ArrayList<>(facts);
            known.add(filter);
            RowScope filtered = rows.knowing(Assumed.given(known));
            this.arguments = written.arguments().stream().map(filtered::bind).toList();
        }

        Expr only() {
            Functions.requireArguments(written.function(), arguments.size(), 1, 1);
            return arguments.get(0);
        }

        Statistic count() {
            if (written.distinct()) {
                return persons(only());
            }
            return rowsWhere(arguments.isEmpty() ? Constant.TRUE : isPresent(only()));
        }

        Statistic rowsWhere(Expr condition) {
            return new Total(new Measurement.Rows(Logic.and(List.of(filter, condition))));
        }

        Sample sample() {
            Expr value = only().kind() == Kind.BOOLEAN ? Relabel.as(only(), Kind.INTEGER) : only();
            if (value.kind() == Kind.TEXT || value.kind() == Kind.DATE) {
                throw Refusal.invalid(written.function().toUpperCase(Locale.ROOT) + " needs a number, not "
                        + value.kind().label() + ". Map it to one with CASE, CAST or EXTRACT.");
            }
            Expr number = Coercion.number(value);
            return new Sample(Logic.and(List.of(filter, isPresent(number))), number, values.tightType(number));
        }

        private Statistic persons(Expr id) {
            PrivacyUnit unit = rows.columns()
                    .dataset()
                    .privacyUnit()
                    .orElseThrow(
                            () -> Refusal.invalid(
                                    "COUNT(DISTINCT ...) counts only people, and here one row is one person. Use COUNT(*) or GROUP BY."));
            if (!(id.op() instanceof Input input && rows.columns().isPerson(input.index()))) {
                throw Refusal.invalid("COUNT(DISTINCT ...) counts only people: COUNT(DISTINCT " + unit.column()
                        + "). For other columns use GROUP BY.");
            }
            if (unit.holders(parties) > 1) {
                throw Refusal.invalid("COUNT(DISTINCT " + unit.column() + ") would count a person once at each holder."
                        + " It needs max_holders: 1 in the dataset file.");
            }
            return new Total(new Measurement.Persons(filter, id));
        }
    }
}
