package io.sotto.query.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a number or a date from text, or gives NULL. One pattern decides what is readable in both Java and DuckDB,
 * whose own casts also take such texts as {@code 0x10} and {@code infinity}. Each pattern has one way to read each
 * character, or DuckDB would need its slow matcher.
 */
public record FromText() implements Op {
    private static final int MAX_WHOLE_DIGITS = 18;
    private static final Pattern INTEGER = Pattern.compile("^ *([+-]?[0-9]{1,18}) *$");
    private static final Pattern DECIMAL =
            Pattern.compile("^ *([+-]?(?:[0-9]{1,18}(?:\\.[0-9]{0,18})?|\\.[0-9]{1,18})) *$");
    private static final Pattern DATE = Pattern.compile("^ *([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[ T][0-9:.]* *)?$");

    public static Expr number(Expr text, Kind kind, int scale) {
        BigDecimal limit =
                BigDecimal.TEN.pow(Math.min(MAX_WHOLE_DIGITS, text.type().maxLength()));
        return Expr.of(new FromText(), new Type(kind, scale, limit.negate(), limit, true), text);
    }

    public static Expr date(Expr text) {
        Type type =
                new Type(Kind.DATE, 0, Values.of(LocalDate.of(0, 1, 1)), Values.of(LocalDate.of(9999, 12, 31)), true);
        return Expr.of(new FromText(), type, text);
    }

    private static Pattern pattern(Kind kind) {
        return kind == Kind.DATE ? DATE : kind == Kind.INTEGER ? INTEGER : DECIMAL;
    }

    @Override
    public @Nullable Object apply(Operands operands, Type result) {
        Matcher matcher = pattern(result.kind()).matcher(operands.text(0));
        if (!matcher.matches()) {
            return null;
        }
        try {
            return result.kind() == Kind.DATE
                    ? Values.of(LocalDate.parse(matcher.group(1)))
                    : new BigDecimal(matcher.group(1)).setScale(result.scale(), RoundingMode.HALF_UP);
        } catch (DateTimeParseException noSuchDay) {
            return null;
        }
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        String readable = "regexp_extract(" + writer.write(node.operand(0)) + ", '" + pattern(node.kind()) + "', 1)";
        if (node.kind() == Kind.DATE) {
            return SqlWriter.daysOf("try_cast(" + readable + " AS DATE)");
        }
        String decimal =
                "try_cast(" + readable + " AS DECIMAL(38, " + node.type().scale() + "))";
        return "try_cast(replace(" + decimal + "::VARCHAR, '.', '') AS "
                + SqlWriter.integerType(node.type().magnitudeUnits()) + ")";
    }
}
