package io.sotto.query.expression;

import io.sotto.dataset.StoredRows;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the expressions of one DuckDB statement. The text holds only fixed words and numbers that Sotto worked out;
 * every literal is a bound value. Each operation is written once, as a named value in {@link Layers}. Each number gets an integer type that its bounds prove wide enough, or is refused.
 */
public final class SqlWriter {
    /** Made from one row. DuckDB can be interrupted only between batches of 2,048 rows, so this bounds the delay. */
    private static final long MAX_CHARACTERS = 262_144;

    private static final long MAX_TABLE_WORK = 5_000_000;
    private static final int MAX_LABELS = 20_000;
    private static final String EPOCH = "DATE '1970-01-01'";

    private final Columns columns;
    private final List<Object> parameters = new ArrayList<>();
    private final Map<Object, Integer> positions = new HashMap<>();
    private final Layers layers = new Layers();
    private final Set<String> priced = new HashSet<>();
    private long tableWork;
    private long nanos;
    private long bytes;
    private long characters;
    private long operands;
    private long members;
    private int links;

    public SqlWriter(Columns columns) {
        this.columns = columns;
    }

    /** The values of $1, $2 and so on: each a String, Long or BigInteger, or a list of strings and nulls. */
    public List<Object> parameters() {
        return List.copyOf(parameters);
    }

    /** A name or a bound value, which costs nothing to repeat. */
    public String write(Expr value) {
        if (value.kind().isNumber()) {
            integerType(value.type().magnitudeUnits());
        }
        if (value.isConstant()) {
            return value.op().sql(value, this);
        }
        return tabulated(value).orElseGet(() -> computed(value));
    }

    /** Names an expression over what was written. The caller prices its work. */
    public String named(String sql) {
        return layers.name(sql);
    }

    /** The statement {@code SELECT selected FROM rows clauses}, in which both parts may use what was written. */
    public String statement(String selected, String clauses) {
        return layers.statement(selected, clauses);
    }

    public RowWork work() {
        return new RowWork(
                nanos + Prices.VALUE * layers.values(),
                bytes,
                layers.values(),
                layers.branches() + links,
                operands,
                members);
    }

    /** Forces units into the bounds of a type. NULL becomes the lower bound. */
    public static String clamped(String units, Type type) {
        return "least(greatest(" + units + ", " + literal(type.min()) + "), " + literal(type.max()) + ")";
    }

    /** The DuckDB type that holds every integer up to this magnitude, with a bit to spare. */
    public static String integerType(BigInteger magnitude) {
        if (magnitude.bitLength() > 126) {
            throw SqlRefusal.invalid("By the declared bounds this arithmetic could overflow 38 digits. Use smaller"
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

    /** NULL in place of zero. */
    String divisor(Expr value, int scale) {
        String units = units(value, scale, BigInteger.ZERO);
        if (!Quotient.mayBeZero(value.type())) {
            return units;
        }
        return namedAsWide("CASE WHEN " + units + " <> 0 THEN " + units + " END");
    }

    /** As {@link #named}. The cast changes nothing, but shows the value's width to what prices its use. */
    String namedAsWide(String sql) {
        return named(sql) + (isWide(sql) ? "::HUGEINT" : "");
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

    private String computed(Expr value) {
        String sql = value.op().sql(value, this);
        String name = named(sql);
        if (!priced.contains(name)) {
            operands += Prices.operands(value);
            members += Prices.members(value);
            links += Prices.links(value);
        }
        return priced(name, Prices.nanos(value, isWide(sql)), Prices.characters(value), 0);
    }

    /** Counts a named value's work, once. */
    private String priced(String name, long ownNanos, long madeCharacters, long otherBytes) {
        if (priced.add(name)) {
            nanos += ownNanos;
            bytes += Prices.BYTES_PER_CHARACTER * madeCharacters + otherBytes;
            characters += madeCharacters;
        }
        if (characters > MAX_CHARACTERS) {
            throw SqlRefusal.overLimit(
                    "The query makes too much text from each row. Use fewer steps on text, or shorter"
                            + " literals, or cut the text first with LEFT.");
        }
        return name;
    }

    private static boolean isWide(String sql) {
        return sql.contains("HUGEINT");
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
            throw SqlRefusal.overLimit("The query does too much work on a category with many values. Simplify it.");
        }
        List<@Nullable String> table = new ArrayList<>();
        for (int index = -1; index < cells.size(); index++) {
            Object cell = index < 0 ? null : cells.get(index);
            Object result = value.evaluate(input -> cell);
            table.add(
                    result instanceof BigDecimal number ? number.unscaledValue().toString() : (String) result);
        }
        String name = named("list_extract(" + parameter(Collections.unmodifiableList(table)) + "::"
                + sqlType(value.type()) + "[], coalesce(" + position + ", -1)::BIGINT + 2)");
        return priced(
                name, Prices.lookUp(table.size(), value), Prices.length(value), Prices.tableBytes(table.size(), value));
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
