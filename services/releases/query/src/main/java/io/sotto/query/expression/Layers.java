package io.sotto.query.expression;

import io.sotto.dataset.StoredRows;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The named values of one statement, as projections on top of each other. DuckDB works out every value of a projection
 * for every row, and once. So no condition can switch work on, and naming a value twice does not repeat its work.
 */
final class Layers {
    /** Column and value names. Statements hold no text of a user's, so every such word is one. */
    private static final Pattern NAME = Pattern.compile("\\b(?:[chv]\\d+|rowid)\\b");

    private static final int MAX_SQL_LENGTH = 2_000_000;

    private record Value(String name, String sql, int layer) {}

    private final Map<String, Value> bySql = new LinkedHashMap<>();
    private final Map<String, Value> byName = new HashMap<>();
    private int branches;

    /** The name of an expression over columns and earlier names. */
    String name(String sql) {
        return NAME.matcher(sql).matches()
                ? sql
                : bySql.computeIfAbsent(sql, this::add).name();
    }

    int values() {
        return bySql.size();
    }

    /** How many values choose between branches. */
    int branches() {
        return branches;
    }

    /** The statement {@code SELECT selected FROM rows clauses}, in which both parts may use every name. */
    String statement(String selected, String clauses) {
        int top = bySql.values().stream().mapToInt(Value::layer).max().orElse(0);
        StringBuilder sql = new StringBuilder("SELECT " + selected + " FROM ");
        Set<String> needed = namesIn(selected + " " + clauses);
        for (int layer = top; layer > 0; layer--) {
            List<String> items = new ArrayList<>();
            for (String name : needed) {
                Value value = byName.get(name);
                items.add(value != null && value.layer() == layer ? value.sql() + " AS " + name : name);
            }
            sql.append("(SELECT ").append(String.join(", ", items)).append(" FROM ");
            if (sql.length() > MAX_SQL_LENGTH) {
                throw SqlRefusal.overLimit("The query's expressions are too large. Use fewer, or nest them less.");
            }
            needed = namesIn(String.join(" ", items).replaceAll(" AS v\\d+", ""));
        }
        return sql + StoredRows.TABLE + ")".repeat(top) + clauses;
    }

    private Value add(String sql) {
        String written = sql;
        // Where 2,048 rows in a row take one branch, DuckDB may keep one value for them, and all later steps run once.
        // One person could then switch those steps on for all the others. Two branches that are both taken prevent it.

        if (sql.contains("CASE")) {
            written = "CASE WHEN rowid & 1 = 1 THEN " + sql + " ELSE " + sql + " END";
            branches++;
        }
        int layer = 1
                + namesIn(written).stream()
                        .map(byName::get)
                        .filter(Objects::nonNull)
                        .mapToInt(Value::layer)
                        .max()
                        .orElse(0);
        Value value = new Value("v" + byName.size(), written, layer);
        byName.put(value.name(), value);
        return value;
    }

    private static Set<String> namesIn(String sql) {
        return NAME.matcher(sql).results().map(MatchResult::group).collect(Collectors.toCollection(TreeSet::new));
    }
}
