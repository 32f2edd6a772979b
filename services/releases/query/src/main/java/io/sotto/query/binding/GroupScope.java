package io.sotto.query.binding;

import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.Kind;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Selection;
import io.sotto.query.measure.Statistic;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Expressions of one group: in the select list, HAVING and ORDER BY. They see only keys and noisy aggregates. */
final class GroupScope extends Scope {
    private static final int MAX_AGGREGATES = 32;

    private final RowScope rows;
    private final List<Axis> keys;
    private final Aggregates aggregates;
    private final List<Statistic> statistics = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private List<BoundQuery.Output> aliases = List.of();

    GroupScope(RowScope rows, List<Axis> keys, Aggregates aggregates) {
        this.rows = rows;
        this.keys = keys;
        this.aggregates = aggregates;
    }

    /** The distinct aggregates met so far. */
    List<Statistic> statistics() {
        return List.copyOf(statistics);
    }

    List<String> labels() {
        return List.copyOf(labels);
    }

    void allowAliases(List<BoundQuery.Output> outputs) {
        aliases = outputs;
    }

    Optional<Expr> alias(Node.Name name) {
        return aliases.stream()
                .filter(output -> name.table() == null && output.name().equalsIgnoreCase(name.name()))
                .map(BoundQuery.Output::value)
                .findFirst();
    }

    /** An entry of the select list, which alone may be a list of values. */
    Expr column(Node node) {
        return node instanceof Node.Aggregate ? super.bind(node) : bind(node);
    }

    @Override
    Expr bind(Node node) {
        return single(key(node).orElseGet(() -> super.bind(node)), node);
    }

    Expr single(Expr value, Node written) {
        if (value.op() instanceof Input input
                && input.index() >= keys.size()
                && statistics.get(input.index() - keys.size()).valuesPerGroup() > 0) {
            throw SqlRefusal.invalid("TOP_K gives a list, so it can only be a column by itself. MODE gives one value.")
                    .at(written.place());
        }
        return value;
    }

    private Optional<Expr> key(Node node) {
        if (keys.isEmpty() || !(node instanceof Node.Call || node instanceof Node.Name)) {
            return Optional.empty();
        }
        try {
            Expr value = rows.bind(node);
            int index = keys.stream().map(Axis::value).toList().indexOf(value);
            return index < 0
                    ? Optional.empty()
                    : Optional.of(Input.of(index, value.type().withNullable(false)));
        } catch (SqlRefusal notOfOneRow) {
            // It holds an aggregate or an alias. A real fault shows again when its parts are bound.
            return Optional.empty();
        }
    }

    @Override
    Expr name(Node.Name name) {
        return alias(name).orElseThrow(() -> {
            if (!rows.declares(name.name())) {
                return rows.unknown(
                        name, aliases.stream().map(BoundQuery.Output::name).toList());
            }
            rows.bind(name);
            return SqlRefusal.invalid("Column " + SqlRefusal.quote(name.name()) + " must be in GROUP BY or inside an"
                    + " aggregate, because single rows are never shown.");
        });
    }

    @Override
    Expr aggregate(Node.Aggregate aggregate) {
        Statistic statistic = aggregates.bind(aggregate);
        if (!statistics.contains(statistic)) {
            if (statistics.size() == MAX_AGGREGATES) {
                throw SqlRefusal.overLimit("A query has at most " + MAX_AGGREGATES
                        + " different aggregates. Many filtered" + " counts are also less accurate than one GROUP BY.");
            }
            statistics.add(statistic);
            labels.add(aggregate.text());
        }
        return Input.of(keys.size() + statistics.indexOf(statistic), statistic.type());
    }

    @Override
    Optional<Domain> category(Expr value) {
        if (!(value.op() instanceof Input input) || value.kind() != Kind.TEXT) {
            return Optional.empty();
        }
        // Every text that a group has comes from a public list.
        return Optional.of(
                input.index() < keys.size()
                        ? keys.get(input.index()).buckets()
                        : ((Selection) statistics.get(input.index() - keys.size()))
                                .histogram()
                                .candidates()
                                .buckets());
    }
}
