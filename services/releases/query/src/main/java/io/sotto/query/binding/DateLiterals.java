package io.sotto.query.binding;

import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Values;
import io.sotto.query.refusal.SqlRefusal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to write a date other than as plain '2025-01-31'. */
final class DateLiterals {
    private static final Pattern END_OF_DAY = Pattern.compile("\\s*([0-9-]{8,10})[ Tt]23:59(:59(\\.9+)?)?\\s*");
    private static final Pattern FORMAT = Pattern.compile("(?:(?:yyyy|mm|dd)[-/. ]?){3}");

    private DateLiterals() {}

    /** The day, if this is a literal such as '2024-12-31 23:59:59'. */
    static Optional<Expr> endOfDay(Expr value) {
        Matcher time = END_OF_DAY.matcher(value.constant() instanceof String text ? text : "");
        return time.matches() ? Optional.of(Coercion.date(Constant.text(time.group(1)))) : Optional.empty();
    }

    /** MAKE_DATE. */
    static Expr fromParts(List<Expr> given) {
        if (!given.stream().allMatch(Expr::isConstant)) {
            throw SqlRefusal.invalid(
                    "MAKE_DATE takes constants. For the start of a row's month or year, use DATE_TRUNC.");
        }
        return Coercion.date(Constant.text(Coercion.constantInteger(given.get(0), "The year", 1000, 9999) + "-"
                + Coercion.constantInteger(given.get(1), "The month", 1, 12) + "-"
                + Coercion.constantInteger(given.get(2), "The day", 1, 31)));
    }

    /** TO_DATE. */
    static Expr inFormat(List<Expr> given) {
        String format = Catalogue.folded(Coercion.constantText(given.get(1), "A format"));
        if (format.equals("yyyy-mm-dd")) {
            return Casts.cast(given.get(0), "date");
        }
        if (!(Coercion.text(given.get(0)).constant() instanceof String text)
                || !FORMAT.matcher(format).matches()) {
            throw SqlRefusal.invalid(
                    "TO_DATE reads a column as 'YYYY-MM-DD', and a literal in any order of YYYY, MM and DD.");
        }
        try {
            DateTimeFormatter reader = DateTimeFormatter.ofPattern(
                            format.replace('y', 'u').replace('m', 'M'), Locale.ROOT)
                    .withResolverStyle(ResolverStyle.STRICT);
            return Constant.of(Values.of(LocalDate.parse(text, reader)), Kind.DATE);
        } catch (DateTimeException | IllegalArgumentException unreadable) {
            throw SqlRefusal.invalid(
                    SqlRefusal.quote(text) + " is not a date in the format " + SqlRefusal.quote(format) + ".");
        }
    }
}
