package io.sotto.query.binding;

import io.sotto.query.expression.Columns;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.measure.Axis;
import io.sotto.query.measure.Workload;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import io.sotto.query.syntax.Query;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Binds the clauses of one query, in the order in which SQL evaluates them. */
final class QueryBinder {
    private static final int MAX_ENTRIES = 100;

    private final Query query;
    private final Columns columns;
    private final int parties;
    private final PublicValues values;
    private final RowScope rows;

    QueryBinder(Query query, Columns columns, int parties) {
        this.query = query;
        this.columns = columns;
        this.parties = parties;
        this.values = new PublicValues(columns);
        this.rows = new RowScope(columns, query.tableAlias());
    }

    BoundQuery bind() {
        if (Math.max(
                        query.items().size(),
                        Math.max(query.groupBy().size(), query.orderBy().size()))
                > MAX_ENTRIES) {
            throw SqlRefusal.overLimit("SELECT, GROUP BY and ORDER BY each take at most " + MAX_ENTRIES + " entries.");
        }
        Expr where = query.where() == null ? Constant.TRUE : rows.condition(query.where());
        List<Axis> keys = keys();
        GroupScope groups = new GroupScope(rows, keys, new Aggregates(rows, values, where, keys, parties));
        List<BoundQuery.Output> outputs = outputs(groups);
        Expr having = query.having() == null ? Constant.TRUE : groups.condition(query.having());
        List<BoundQuery.Sort> order = query.orderBy().stream()
                .map(entry -> sort(entry, groups, outputs))
                .toList();
        if (groups.statistics().isEmpty()) {
            throw SqlRefusal.invalid("The query has no aggregate. Select one, such as COUNT(*).");
        }
        Workload workload = Workload.of(columns, parties, where, keys, groups.statistics());
        return new BoundQuery(workload, groups.labels(), outputs, having, order, query.offset(), query.limit());
    }

    private List<Axis> keys() {
        List<Axis> keys = new ArrayList<>();
        for (Node written : query.groupBy()) {
            Expr key = rows.bind(selected(written));
            if (keys.stream().noneMatch(earlier -> earlier.value().equals(key))) {
                keys.add(SqlRefusal.blaming(written.place(), () -> Axis.of(key, values, "GROUP BY")));
                SqlRefusal.blaming(written.place(), () -> Workload.groupsOf(keys));
            }
        }
        return keys;
    }

    /** What a GROUP BY entry stands for. As in PostgreSQL, a column wins over an alias of the same name. */
    private Node selected(Node entry) {
        if (entry instanceof Node.Name name && name.table() == null && !rows.declares(name.name())) {
            return query.items().stream()
                    .filter(item -> name.name().equalsIgnoreCase(item.alias()))
                    .map(Query.Item::value)
                    .findFirst()
                    .orElse(entry);
        }
        return position(entry).map(index -> query.items().get(index).value()).orElse(entry);
    }

    private List<BoundQuery.Output> outputs(GroupScope groups) {
        List<BoundQuery.Output> outputs = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (Query.Item item : query.items()) {
            String wanted = item.alias() != null ? item.alias() : defaultName(item.value());
            String name = wanted;
            for (int copy = 2; !taken.add(name); copy++) {
                name = wanted + "_" + copy;
            }
            outputs.add(new BoundQuery.Output(name, groups.column(item.value())));
        }
        groups.allowAliases(outputs);
        return outputs;
    }

    private String defaultName(Node value) {
        if (value instanceof Node.Name name) {
            return columns.dataset()
                    .column(name.name())
                    .orElseThrow(() -> rows.unknown(name, List.of()))
                    .name();
        } else if (value instanceof Node.Aggregate aggregate) {
            return aggregate.function();
        } else if (value instanceof Node.Call call && call.function().equals("cast")) {
            return defaultName(call.arguments().get(0));
        }
        return value instanceof Node.Call call && call.function().matches("[a-z_0-9]+") ? call.function() : "column";
    }

    /** As in PostgreSQL, the name of an output wins here over a column of the same name. */
    private BoundQuery.Sort sort(Query.Order entry, GroupScope groups, List<BoundQuery.Output> outputs) {
        Node written = entry.value();
        Expr value = position(written)
                .map(index -> outputs.get(index).value())
                .or(() -> written instanceof Node.Name name ? groups.alias(name) : Optional.empty())
                .orElseGet(() -> groups.bind(written));
        return new BoundQuery.Sort(groups.single(value, written), entry.descending(), entry.nullsFirst());
    }

    private Optional<Integer> position(Node entry) {
        if (entry instanceof Node.Quoted) {
            throw SqlRefusal.invalid("Single quotes make a text, not a name. Use double quotes or none.")
                    .at(entry.place());
        }
        if (!(entry instanceof Node.Numeral numeral)) {
            return Optional.empty();
        }
        int items = query.items().size();
        if (!numeral.whole()
                || numeral.value().signum() == 0
                || numeral.value().compareTo(BigDecimal.valueOf(items)) > 0) {
            throw SqlRefusal.invalid("A position in the select list is a whole number from 1 to " + items + ".")
                    .at(entry.place());
        }
        return Optional.of(numeral.value().intValueExact() - 1);
    }
}
