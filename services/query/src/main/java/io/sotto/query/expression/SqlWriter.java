package io.sotto.query.expression;

import io.sotto.dataset.StoredRows;
import io.sotto.query.refusal.Refusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the expressions of one DuckDB statement. The text holds only fixed words and numbers that Sotto worked out;
 * every literal is a bound value. Each number gets an integer type that its bounds prove wide enough, or is refused.
 */
public final class SqlWriter {
    private static final int MAX_SQL_LENGTH = 400_000;
    private static final long MAX_TABLE_WORK = 5_000_000;
    private static final int MAX_LABELS = 20_000;
    private static final String EPOCH = "DATE '1970-01-01'";

    private final Columns columns;
    private final List<Object> parameters = new ArrayList<>();
    private final Map<Object, Integer> positions = new HashMap<>();
    private final TextLoad textLoad = new TextLoad();
    private long tableWork;

    public SqlWriter(Columns columns) {
        this.columns = columns;
    }

    /** The values of $1, $2 and so on: each a String, Long or BigInteger, or a list of strings and nulls. */
    public List<Object> parameters() {
        return List.copyOf(parameters);
    }

    public String write(Expr value) {
        if (value.kind().isNumber()) {
            integerType(value.type().magnitudeUnits());
        }
        textLoad.begin();
        String sql = requireShort(tabulated(value).orElseGet(() -> value.op().sql(value, this)));
        textLoad.end(value, sql);
        return sql;
    }

    /** Rounding repeats its operand's text, so a nest of roundings grows faster than the query does. */
    public static String requireShort(String sql) {
        if (sql.length() > MAX_SQL_LENGTH) {
            throw Refusal.overLimit("The query's expressions are too large. Nest fewer divisions and roundings.");
        }
        return sql;
    }

    /** Forces units into the bounds of a type. NULL becomes the lower bound. */
    public static String clamped(String units, Type type) {
        return "least(greatest(" + units + ", " + literal(type.min()) + "), " + literal(type.max()) + ")";
    }

    /** The DuckDB type that holds every integer up to this magnitude, with a bit to spare. */
    public static String integerType(BigInteger magnitude) {
        if (magnitude.bitLength() > 126) {
            throw Refusal.invalid("By the declared bounds this arithmetic could overflow 38 digits. Use smaller"
                    + " factors, or cap or ROUND the operands first.");
        }
        return magnitude.bitLength() <= 62 ? "BIGINT" : "HUGEINT";
    }

    static String literal(BigDecimal value) {
        return "'" + value.unscaledValue() + "'::"
                + integerType(value.unscaledValue().abs());
    }

    static String daysOf(String date) {
        return "(" + date + " - " + EPOCH + ")";
    }

    /** A value in units of 10^-scale, in a type that also holds {@code reach}, the most that it will be made into. */
    String units(Expr value, int scale, BigInteger reach) {
        BigInteger factor = BigInteger.TEN.pow(scale - value.type().scale());
        String type = integerType(
                value.type().magnitudeUnits().multiply(factor).max(factor).max(reach));
        String units = write(value) + (type.equals("HUGEINT") || value.kind() == Kind.BOOLEAN ? "::" + type : "");
        return factor.equals(BigInteger.ONE) ? units : "(" + units + " * " + factor + ")";
    }

    /** NULL in place of zero. DuckDB's nullif would repeat its operand where the limit on length cannot see it. */
    String divisor(Expr value, int scale) {
        String units = units(value, scale, BigInteger.ZERO);
        return Quotient.mayBeZero(value.type()) ? "CASE WHEN " + units + " <> 0 THEN " + units + " END" : units;
    }

    /** Values of one kind, at one scale so that they can be compared. */
    List<String> alike(List<Expr> values) {
        int scale =
                values.stream().mapToInt(value -> value.type().scale()).max().orElse(0);
        return values.stream()
                .map(value -> value.kind().isNumber() ? units(value, scale, BigInteger.ZERO) : write(value))
                .toList();
    }

    /** A date as DuckDB's DATE, not as a count of days. */
    String date(Expr days) {
        return days.op() instanceof Input input
                ? StoredRows.column(input.index())
                : "(" + EPOCH + " + " + write(days) + "::INTEGER)";
    }

    String bind(@Nullable Object value, Type type) {
        if (value instanceof BigDecimal number) {
            BigInteger units = number.unscaledValue();
            return parameter(units.bitLength() <= 62 ? (Object) units.longValue() : units) + "::" + sqlType(type);
        }
        return (value == null ? "NULL" : parameter(value)) + "::" + sqlType(type);
    }

    String bindText(String text) {
        return parameter(text) + "::VARCHAR";
    }

    /**
     * An expression of one category column is worked out here for each declared value, and looked up per row. So is a
     * label made from a number or date with few values, since making text for every row is slow.
     */
    private Optional<String> tabulated(Expr value) {
        SortedSet<Integer> used = value.inputs();
        if (used.size() != 1) {
            return Optional.empty();
        }
        Expr column = columns.get(used.first());
        Optional<Domain> category = columns.category(column);
        if (category.isPresent()) {
            return Optional.of(lookUp(value, category.get(), StoredRows.column(used.first())));
        }
        return Domain.Grid.of(column.type(), MAX_LABELS)
                .filter(grid -> value.kind() == Kind.TEXT && tableWork + work(value, grid) < MAX_TABLE_WORK / 10)
                .map(grid -> lookUp(
                        value,
                        grid,
                        write(column) + "::BIGINT - " + literal(column.type().min())));
    }

    private String lookUp(Expr value, Domain cells, String position) {
        tableWork += work(value, cells);
        if (tableWork > MAX_TABLE_WORK) {
            throw Refusal.overLimit("The query does too much work on a category with many values. Simplify it.");
        }
        List<@Nullable String> table = new ArrayList<>();
        for (int index = -1; index < cells.size(); index++) {
            Object cell = index < 0 ? null : cells.get(index);
            Object result = value.evaluate(input -> cell);
            table.add(
                    result instanceof BigDecimal number ? number.unscaledValue().toString() : (String) result);
        }
        return "list_extract(" + parameter(Collections.unmodifiableList(table)) + "::" + sqlType(value.type())
                + "[], coalesce(" + position + ", -1)::BIGINT + 2)";
    }

    private static long work(Expr value, Domain cells) {
        return (cells.size() + 1L)
                * (value.cost() + (value.kind() == Kind.TEXT ? value.type().maxLength() / 4 : 0));
    }

    private String parameter(Object value) {
        return "$"
                + positions.computeIfAbsent(value, added -> {
                    parameters.add(added);
                    return parameters.size();
                });
    }

    private static String sqlType(Type type) {
        return switch (type.kind()) {
            case TEXT -> "VARCHAR";
            case BOOLEAN, NULL -> "BOOLEAN";
            case INTEGER, DECIMAL, DATE -> integerType(type.magnitudeUnits());
        };
    }
}
