package io.sotto.query.binding;

import io.sotto.query.expression.Arithmetic;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.DatePart;
import io.sotto.query.expression.DateStep;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Quotient;
import io.sotto.query.expression.Relabel;
import io.sotto.query.expression.TextFunction;
import io.sotto.query.expression.ToText;
import io.sotto.query.refusal.NearName;
import io.sotto.query.refusal.SqlRefusal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Date arithmetic and the functions of dates. */
final class DateFunctions {
    private static final long SECONDS_PER_DAY = 86_400;
    private static final Pattern INTERVAL_TERM =
            Pattern.compile("\\G\\s*([+-]?[0-9]{1,6})\\s*(day|week|month|mon|year)s?\\b");
    private static final Pattern FORMAT_TERM =
            Pattern.compile("\\G(?:iyyy|yyyy|mm|dd(?!d)|iw|q|[-/. ]|\"[^\"]*\")", Pattern.CASE_INSENSITIVE);
    private static final int MAX_FORMAT_LENGTH = 40;
    private static final int MAX_FACTOR = 100_000;
    private static final int MAX_MONTHS = 100_000_000;

    private DateFunctions() {}

    static void addTo(Functions table) {
        // As in PostgreSQL the part is not an integer, so dividing it keeps the fraction.
        table.define(
                "extract, date_part",
                2,
                2,
                given -> Relabel.as(extract(field(given.get(0)), Coercion.date(given.get(1))), Kind.DECIMAL));
        for (DatePart part : List.of(DatePart.YEAR, DatePart.QUARTER, DatePart.MONTH, DatePart.WEEK, DatePart.DAY)) {
            table.define(Catalogue.folded(part.name()), 1, 1, given -> part.of(Coercion.date(given.get(0))));
        }
        table.define(
                "date_trunc",
                2,
                2,
                given -> named(DateStep.StartOf.values(), field(given.get(0))).of(Coercion.date(given.get(1))));
        table.define("date", 1, 1, given -> Casts.cast(given.get(0), "date"));
        table.define(
                "to_char",
                2,
                2,
                given -> format(Coercion.date(given.get(0)), Coercion.constantText(given.get(1), "A format")));
        table.define("make_date", 3, 3, DateLiterals::fromParts);
        table.define("to_date", 2, 2, DateLiterals::inFormat);
        table.define("+ interval", 3, 3, given -> shift(given, 1));
        table.define("- interval", 3, 3, given -> shift(given, -1));
        table.define("now, today", 0, 0, given -> {
            throw SqlRefusal.invalid("The current time differs between parties. Write a date, such as '2025-01-31'.");
        });
    }

    /** A date plus or minus days, or the days between two dates. */
    static Expr additive(Arithmetic operator, Expr left, Expr right) {
        if (operator == Arithmetic.SUBTRACT && (right.kind() == Kind.DATE || right.kind() == Kind.TEXT)) {
            return operator.of(days(left), days(right));
        }
        boolean dateFirst = left.kind() == Kind.DATE;
        return Relabel.as(
                operator.of(days(dateFirst ? left : right), Coercion.integer(dateFirst ? right : left)), Kind.DATE);
    }

    /** TO_CHAR, for formats made of numbers. */
    static Expr format(Expr date, String format) {
        Expr text = Constant.text("");
        Matcher term = FORMAT_TERM.matcher(format);
        int end = 0;
        while (format.length() <= MAX_FORMAT_LENGTH && term.find()) {
            Expr piece = switch (Catalogue.folded(term.group())) {
                case "yyyy" -> padded(DatePart.YEAR.of(date), 4);
                case "iyyy" -> padded(DatePart.ISOYEAR.of(date), 4);
                case "q" -> padded(DatePart.QUARTER.of(date), 1);
                case "mm" -> padded(DatePart.MONTH.of(date), 2);
                case "iw" -> padded(DatePart.WEEK.of(date), 2);
                case "dd" -> padded(DatePart.DAY.of(date), 2);
                default -> Constant.text(term.group().replace("\"", ""));
            };
            text = end == 0 ? piece : TextFunctions.call(TextFunction.CONCAT, text, piece);
            end = term.end();
        }
        if (end < format.length()) {
            throw SqlRefusal.invalid(
                    "TO_CHAR knows YYYY, MM, DD, Q, IYYY and IW, as in 'YYYY-MM', in a format of at most "
                            + MAX_FORMAT_LENGTH + " characters.");
        }
        return text;
    }

    private static Expr padded(Expr number, int digits) {
        Expr zeros = TextFunctions.call(TextFunction.CONCAT, Constant.text("000"), ToText.of(number));
        return TextFunctions.call(TextFunction.RIGHT, zeros, Constant.integer(digits));
    }

    private static Expr days(Expr date) {
        return Relabel.as(Coercion.date(date), Kind.INTEGER);
    }

    private static Expr extract(String field, Expr date) {
        return switch (field) {
            case "epoch" -> Arithmetic.MULTIPLY.of(days(date), Constant.integer(SECONDS_PER_DAY));
            case "decade" -> Quotient.rounded(DatePart.YEAR.of(date), Constant.integer(10), RoundingMode.FLOOR);
            default -> named(DatePart.values(), field).of(date);
        };
    }

    private static String field(Expr given) {
        return Catalogue.folded(Coercion.constantText(given, "The part of a date"));
    }

    private static <T extends Enum<T>> T named(T[] parts, String field) {
        List<String> names =
                Arrays.stream(parts).map(part -> Catalogue.folded(part.name())).toList();
        if (!names.contains(field)) {
            throw SqlRefusal.invalid("A date has no part " + SqlRefusal.quote(field) + " here. "
                    + NearName.advice(field, names, "parts"));
        }
        return parts[names.indexOf(field)];
    }

    private static Expr shift(List<Expr> given, int sign) {
        String interval = Catalogue.folded(Coercion.constantText(given.get(1), "An INTERVAL"));
        long months = 0;
        long days = 0;
        int end = 0;
        for (Matcher term = INTERVAL_TERM.matcher(interval); end < MAX_FORMAT_LENGTH && term.find(); end = term.end()) {
            long count = sign * Long.parseLong(term.group(1));
            switch (term.group(2)) {
                case "day" -> days += count;
                case "week" -> days += 7 * count;
                case "year" -> months += 12 * count;
                default -> months += count;
            }
        }
        if (end == 0 || end < interval.length()) {
            throw SqlRefusal.invalid("An INTERVAL counts days, weeks, months or years, as in INTERVAL '3 months'.");
        }
        Expr date = Coercion.date(given.get(0));
        Expr factor = given.get(2);
        if (months != 0) {
            months *= Coercion.constantInteger(
                    factor, "The factor of an INTERVAL of months or years", -MAX_FACTOR, MAX_FACTOR);
        }
        // Far more months than the calendar has are refused for that reason.
        Expr moved = months == 0
                ? date
                : new DateStep.Months((int) Math.max(-MAX_MONTHS, Math.min(MAX_MONTHS, months))).of(date);
        return additive(
                Arithmetic.ADD, moved, Arithmetic.MULTIPLY.of(Coercion.integer(factor), Constant.integer(days)));
    }
}
