package io.sotto.query.binding;

import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.query.expression.Columns;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Input;
import io.sotto.query.expression.SqlWriter;
import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import io.sotto.query.syntax.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Expressions of one row: in WHERE, in GROUP BY and inside aggregates. */
final class RowScope extends Scope {
    private final Columns columns;
    private final @Nullable String tableAlias;
    private final Map<Integer, Expr> betterKnown;

    RowScope(Columns columns, @Nullable String tableAlias) {
        this(columns, tableAlias, Map.of());
    }

    private RowScope(Columns columns, @Nullable String tableAlias, Map<Integer, Expr> betterKnown) {
        this.columns = columns;
        this.tableAlias = tableAlias;
        this.betterKnown = betterKnown;
    }

    /** This scope with some columns, given by index, replaced. */
    RowScope knowing(Map<Integer, Expr> replacements) {
        return new RowScope(columns, tableAlias, replacements);
    }

    Columns columns() {
        return columns;
    }

    boolean declares(String name) {
        return columns.dataset().column(name).isPresent();
    }

    /** Checks each step for overflow here, where the refusal can point at it. */
    @Override
    Expr bind(Node node) {
        Expr value = super.bind(node);
        SqlRefusal.blaming(
                node.place(), () -> SqlWriter.integerType(value.type().magnitudeUnits()));
        return value;
    }

    @Override
    Expr name(Node.Name name) {
        Dataset dataset = columns.dataset();
        String table = name.table();
        if (table != null && !table.equalsIgnoreCase(dataset.name()) && !table.equalsIgnoreCase(tableAlias)) {
            throw SqlRefusal.invalid("There is no table " + SqlRefusal.quote(table) + " in this query. Write "
                    + SqlRefusal.quote(tableAlias == null ? dataset.name() : tableAlias) + " or leave it out.");
        }
        Column column = dataset.column(name.name()).orElseThrow(() -> unknown(name, List.of()));
        int index = dataset.columns().indexOf(column);
        return betterKnown.getOrDefault(index, columns.get(index));
    }

    SqlRefusal unknown(Node.Name name, Collection<String> aliases) {
        Dataset dataset = columns.dataset();
        List<String> known = Stream.concat(dataset.columns().stream().map(Column::name), aliases.stream())
                .distinct()
                .toList();
        boolean isValue = dataset.columns().stream()
                .anyMatch(column -> column.type() instanceof ColumnType.Category category
                        && category.values().contains(name.name()));
        return SqlRefusal.invalid("There is no column " + SqlRefusal.quote(name.name()) + " in " + dataset.name() + ". "
                        + (isValue
                                ? "A text value takes single quotes."
                                : NearName.advice(name.name(), known, "columns")))
                .at(name.place());
    }

    @Override
    Expr aggregate(Node.Aggregate aggregate) {
        throw SqlRefusal.invalid("An aggregate cannot stand in WHERE, in GROUP BY or inside another aggregate."
                + " To filter on one, use HAVING.");
    }

    @Override
    boolean isId(Expr value) {
        return value.op() instanceof Input input
                && columns.dataset().columns().get(input.index()).type() instanceof ColumnType.Id;
    }

    @Override
    Optional<Domain> category(Expr value) {
        return columns.category(value);
    }
}
