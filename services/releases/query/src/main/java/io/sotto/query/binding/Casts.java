package io.sotto.query.binding;

import io.sotto.query.expression.Comparison;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.FromText;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Logic;
import io.sotto.query.expression.Quotient;
import io.sotto.query.expression.Relabel;
import io.sotto.query.expression.TextFunction;
import io.sotto.query.expression.ToText;
import io.sotto.query.refusal.SqlRefusal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** CAST. A row's value that does not convert gives NULL; a literal that does not is refused. */
final class Casts {
    private static final int PLACES_OF_TEXT = 6;
    private static final Pattern TYPE = Pattern.compile("([a-z0-9 ]+?) *(?:\\(([0-9]{1,5})(?:, *([0-9]{1,2}))?\\))?");

    private Casts() {}

    static Expr cast(Expr value, String written) {
        Matcher type = TYPE.matcher(Catalogue.folded(written));
        return switch (type.matches() ? type.group(1) : "") {
            case "integer", "int", "bigint", "smallint", "int2", "int4", "int8" ->
                Relabel.as(Quotient.round(toNumber(value, Kind.INTEGER, 0), 0, RoundingMode.HALF_UP), Kind.INTEGER);
            case "numeric", "decimal" -> toDecimal(value, type.group(2) == null ? null : places(type.group(3)));
            case "real", "float", "double", "double precision", "float4", "float8" -> toDecimal(value, null);
            case "text", "varchar", "character varying" ->
                type.group(2) == null
                        ? toText(value)
                        : TextFunctions.call(
                                TextFunction.LEFT, toText(value), Constant.integer(Long.parseLong(type.group(2))));
            case "char", "character" -> cast(value, "varchar(" + (type.group(2) == null ? "1" : type.group(2)) + ")");
            case "interval" ->
                throw SqlRefusal.invalid(
                        "An INTERVAL is a literal that is added to a date or subtracted from one, as in day + 3 * INTERVAL '1 week'.");
            case "boolean", "bool" -> toBoolean(value);
            case "date", "timestamp" -> isRowText(value) ? FromText.date(value) : Coercion.date(value);
            default ->
                throw SqlRefusal.invalid("There is no type " + SqlRefusal.quote(written)
                        + ". CAST knows INTEGER, BIGINT, NUMERIC, FLOAT, TEXT, BOOLEAN and DATE.");
        };
    }

    static Expr toText(Expr value) {
        return switch (value.kind()) {
            case INTEGER, DECIMAL -> ToText.of(value);
            case DATE -> DateFunctions.format(value, "YYYY-MM-DD");
            case BOOLEAN -> either(value, Constant.text("true"), Logic.not(value), Constant.text("false"));
            case TEXT, NULL -> Coercion.text(value);
        };
    }

    private static int places(@Nullable String written) {
        return written == null ? 0 : Math.min(NumberFunctions.MAX_PLACES, Integer.parseInt(written));
    }

    private static Expr toDecimal(Expr value, @Nullable Integer places) {
        Expr number = toNumber(value, Kind.DECIMAL, places == null ? PLACES_OF_TEXT : places);
        return places == null
                ? Relabel.as(number, Kind.DECIMAL)
                : Relabel.as(Quotient.round(number, places, RoundingMode.HALF_UP), Kind.DECIMAL, places);
    }

    private static Expr toNumber(Expr value, Kind kind, int places) {
        if (value.kind() == Kind.DATE) {
            throw SqlRefusal.invalid("A date is not a number. Use EXTRACT, or subtract another date.");
        }
        if (value.kind() == Kind.BOOLEAN) {
            return Relabel.as(value, Kind.INTEGER);
        }
        return isRowText(value) ? FromText.number(value, kind, places) : Coercion.number(value);
    }

    private static Expr toBoolean(Expr value) {
        if (value.kind().isNumber()) {
            return Comparison.UNEQUAL.of(value, Constant.integer(0));
        }
        if (!isRowText(value)) {
            return Coercion.bool(value);
        }
        Expr word = TextFunctions.lower(value);
        return either(
                among(word, Literals.TRUE_WORDS), Constant.TRUE, among(word, Literals.FALSE_WORDS), Constant.FALSE);
    }

    private static Expr among(Expr word, List<String> words) {
        return Logic.IN.of(Stream.concat(Stream.of(word), words.stream().map(Constant::text))
                .toList());
    }

    private static Expr either(Expr firstCondition, Expr first, Expr secondCondition, Expr second) {
        return LogicFunctions.choose(List.of(firstCondition, first, secondCondition, second, Constant.NULL));
    }

    private static boolean isRowText(Expr value) {
        return value.kind() == Kind.TEXT && !value.isConstant();
    }
}
