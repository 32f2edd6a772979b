package io.sotto.query.binding;

import io.sotto.query.expression.Assumed;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Logic;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Mean;
import io.sotto.query.measure.Spread;
import io.sotto.query.measure.Statistic;
import io.sotto.query.measure.Total;
import io.sotto.query.measure.Workload;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** The table of aggregate functions, and the binding of one query's calls to them. */
final class Aggregates {
    private static final Map<String, Function<AggregateCall, Statistic>> FUNCTIONS = new HashMap<>();

    static {
        define("count", AggregateCall::count);
        define("count_if countif", AggregateCall::countIf);
        define("sum", call -> new Total(call.sample().sum()));
        define("avg mean", call -> new Mean(call.sample()));
        define("variance var_samp var", call -> new Spread(call.sample(), true, false));
        define("var_pop variance_pop varp", call -> new Spread(call.sample(), false, false));
        define("stddev stddev_samp std stdev", call -> new Spread(call.sample(), true, true));
        define("stddev_pop stdevp", call -> new Spread(call.sample(), false, true));
        define("median", AggregateCall::median);
        define("quantile quantile_cont quantile_disc percentile_cont percentile_disc", AggregateCall::quantile);
        define("mode", AggregateCall::mode);
        define("top_k", AggregateCall::topK);
        define("min max", call -> {
            throw SqlRefusal.invalid(
                    "MIN and MAX give one person's value. Use QUANTILE(x, 0.01) or QUANTILE(x, 0.99).");
        });
    }

    private final RowScope rows;
    private final AggregateCall.Context context;

    /** What holds for every row that reaches an aggregate. */
    private final List<Expr> facts = new ArrayList<>();

    Aggregates(RowScope rows, PublicValues values, Expr where, List<Axis> keys, int parties) {
        this.rows = rows;
        this.context = new AggregateCall.Context(rows.columns(), values, Workload.groupsOf(keys), parties);
        facts.add(where);
        keys.forEach(key -> facts.add(Logic.isPresent(key.value())));
    }

    static Set<String> names() {
        return new TreeSet<>(FUNCTIONS.keySet());
    }

    Statistic bind(Node.Aggregate written) {
        if (written.distinct() && !written.function().equals("count")) {
            throw SqlRefusal.invalid("DISTINCT works only in COUNT(DISTINCT the person's id).");
        }
        Expr filter = written.filter() == null ? Constant.TRUE : rows.condition(written.filter());
        List<Expr> known = new ArrayList<>(facts);
        known.add(filter);
        RowScope filtered = rows.knowing(Assumed.given(known));
        List<Expr> arguments = written.arguments().stream().map(filtered::bind).toList();
        return Objects.requireNonNull(FUNCTIONS.get(written.function()))
                .apply(new AggregateCall(written, arguments, filter, context));
    }

    private static void define(String spellings, Function<AggregateCall, Statistic> function) {
        List.of(spellings.split(" ", -1)).forEach(name -> FUNCTIONS.put(name, function));
    }
}
