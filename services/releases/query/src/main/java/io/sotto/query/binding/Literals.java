package io.sotto.query.binding;

import io.sotto.dataset.Spelling;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Values;
import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a literal as the kind that its use calls for, such as {@code '8'} as a number or {@code 1} as TRUE. */
final class Literals {
    static final List<String> TRUE_WORDS = List.of("true", "t", "yes", "y", "on", "1");
    static final List<String> FALSE_WORDS = List.of("false", "f", "no", "n", "off", "0");

    private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]{1,60}");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?([0-9]{1,60}\\.?[0-9]{0,60}|\\.[0-9]{1,60})(e[+-]?[0-9]{1,2})?");
    private static final Pattern DATE = Pattern.compile("([0-9]{4}-[0-9]{1,2}-[0-9]{1,2})([ t]00:00(:00(\\.0+)?)?)?");

    private Literals() {}

    /** DECIMAL stands for any number. */
    static Expr as(Expr literal, Kind kind) {
        Object value = literal.constant();
        if (value == null) {
            return Constant.of(null, kind == Kind.DECIMAL ? Kind.INTEGER : kind);
        }
        String spelling = spelling(literal.kind(), value);
        String word = literal.kind() == Kind.BOOLEAN ? value.toString() : Catalogue.folded(spelling.strip());
        Optional<Expr> read = switch (kind) {
            case TEXT, NULL -> Optional.of(Constant.text(spelling));
            case INTEGER -> number(word).filter(number -> number.kind() == Kind.INTEGER);
            case DECIMAL -> number(word);
            case BOOLEAN -> truth(word);
            case DATE -> date(word);
        };
        return read.orElseThrow(
                () -> SqlRefusal.invalid("Expected " + describe(kind) + " here, not " + SqlRefusal.quote(spelling)
                        + (kind == Kind.DATE
                                ? ". Write a date in single quotes, as '2025-01-31', with no time of day."
                                : ".")));
    }

    /** A literal that is compared with a category, in its declared spelling. No row can hold any other value. */
    static Expr declared(Expr value, Domain category) {
        if (!value.isConstant() || !(Coercion.text(value).constant() instanceof String written)) {
            return value;
        }
        if (category.indexOf(written) >= 0) {
            return Constant.text(written);
        }
        List<String> declared = IntStream.range(0, category.size())
                .mapToObj(index -> (String) category.get(index))
                .toList();
        String folded = Spelling.fold(written);
        return declared.stream()
                .filter(each -> Spelling.fold(each).equals(folded))
                .map(Constant::text)
                .findFirst()
                .orElseThrow(
                        () -> SqlRefusal.invalid(SqlRefusal.quote(written) + " is not a declared value of this column,"
                                + " so no row has it. " + NearName.advice(written, declared, "values")));
    }

    static String describe(Kind kind) {
        return switch (kind) {
            case INTEGER -> "a whole number";
            case DECIMAL -> "a number";
            case BOOLEAN -> "a condition (TRUE or FALSE)";
            case DATE -> "a date";
            case TEXT, NULL -> "text";
        };
    }

    private static String spelling(Kind kind, Object value) {
        return switch (kind) {
            case INTEGER, DECIMAL -> ((BigDecimal) value).toPlainString();
            case BOOLEAN -> Boolean.toString(Values.isTrue(value));
            case DATE -> Values.date(value).toString();
            case TEXT, NULL -> value.toString();
        };
    }

    private static Optional<Expr> number(String word) {
        return NUMBER.matcher(word).matches()
                ? Optional.of(
                        Constant.of(new BigDecimal(word), WHOLE.matcher(word).matches() ? Kind.INTEGER : Kind.DECIMAL))
                : Optional.empty();
    }

    private static Optional<Expr> truth(String word) {
        return TRUE_WORDS.contains(word)
                ? Optional.of(Constant.TRUE)
                : Optional.of(Constant.FALSE).filter(unused -> FALSE_WORDS.contains(word));
    }

    private static Optional<Expr> date(String word) {
        Matcher matcher = DATE.matcher(word);
        try {
            return matcher.matches()
                    ? Optional.of(Constant.of(
                            Values.of(LocalDate.parse(matcher.group(1).replaceAll("-([0-9])\\b", "-0$1"))), Kind.DATE))
                    : Optional.empty();
        } catch (DateTimeParseException noSuchDay) {
            return Optional.empty();
        }
    }
}
