package io.sotto.query.binding;

import io.sotto.query.expression.Arithmetic;
import io.sotto.query.expression.Clamp;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Like;
import io.sotto.query.expression.TextFunction;
import io.sotto.query.refusal.SqlRefusal;
import java.util.List;
import java.util.function.UnaryOperator;

/** LIKE and the functions of text. */
final class TextFunctions {
    private TextFunctions() {}

    static void addTo(Functions table) {
        ofTexts(table, "lower", 1, TextFunction.LOWER);
        ofTexts(table, "upper", 1, TextFunction.UPPER);
        ofTexts(table, "length, char_length, character_length", 1, TextFunction.LENGTH);
        ofTexts(table, "replace", 3, TextFunction.REPLACE);
        ofTexts(table, "strpos", 2, TextFunction.STRPOS);
        ofTexts(table, "starts_with", 2, TextFunction.STARTS_WITH);
        table.define("position", 2, 2, given -> call(TextFunction.STRPOS, text(given, 1), text(given, 0)));
        table.define("left", 2, 2, given -> call(TextFunction.LEFT, text(given, 0), Coercion.integer(given.get(1))));
        table.define("right", 2, 2, given -> call(TextFunction.RIGHT, text(given, 0), Coercion.integer(given.get(1))));
        table.define("substring, substr", 2, 3, TextFunctions::substring);
        table.define("split_part", 3, 3, TextFunctions::splitPart);
        table.define("ltrim", 1, 2, given -> call(TextFunction.LTRIM, text(given, 0), blanks(given)));
        table.define("rtrim", 1, 2, given -> call(TextFunction.RTRIM, text(given, 0), blanks(given)));
        table.define(
                "trim, btrim",
                1,
                2,
                given -> call(
                        TextFunction.RTRIM, call(TextFunction.LTRIM, text(given, 0), blanks(given)), blanks(given)));
        table.define("||", 2, 2, given -> joined(given, part -> part));
        table.define("concat", 1, 50, given -> joined(given, part -> LogicFunctions.orElse(part, Constant.text(""))));
        table.define("concat_ws", 2, 30, TextFunctions::separated);
        table.define("like", 3, 3, given -> like(given, text -> text));
        table.define("ilike", 3, 3, given -> like(given, TextFunctions::lower));
    }

    static Expr call(TextFunction function, Expr... operands) {
        return function.of(List.of(operands));
    }

    static Expr lower(Expr text) {
        return call(TextFunction.LOWER, text);
    }

    private static void ofTexts(Functions table, String spellings, int arguments, TextFunction function) {
        table.define(
                spellings,
                arguments,
                arguments,
                given -> function.of(given.stream().map(Coercion::text).toList()));
    }

    private static Expr text(List<Expr> given, int index) {
        return Coercion.text(given.get(index));
    }

    private static Expr blanks(List<Expr> given) {
        return given.size() == 1 ? Constant.text(" ") : text(given, 1);
    }

    private static Expr joined(List<Expr> parts, UnaryOperator<Expr> nullRule) {
        return parts.stream()
                .map(part -> nullRule.apply(Casts.toText(part)))
                .reduce((left, right) -> call(TextFunction.CONCAT, left, right))
                .orElseThrow();
    }

    /** CONCAT_WS: every part that is not NULL follows a separator, and the first of those is cut off. */
    private static Expr separated(List<Expr> given) {
        Expr separator = Constant.text(Coercion.constantText(given.get(0), "The separator of CONCAT_WS"));
        Expr all = joined(
                given.subList(1, given.size()),
                part -> LogicFunctions.orElse(call(TextFunction.CONCAT, separator, part), Constant.text("")));
        return call(
                TextFunction.SUBSTRING, all, Constant.integer(separator.type().maxLength() + 1L));
    }

    /** A start before the first character uses up part of the length, as in PostgreSQL. */
    private static Expr substring(List<Expr> given) {
        Expr text = text(given, 0);
        Expr start = Coercion.integer(given.get(1));
        if (given.size() == 3) {
            Expr end = Arithmetic.ADD.of(start, Coercion.integer(given.get(2)));
            Expr last = Clamp.of(Arithmetic.SUBTRACT.of(end, Constant.integer(1)), 0, Integer.MAX_VALUE);
            text = call(TextFunction.LEFT, text, last);
        }
        return call(TextFunction.SUBSTRING, text, start);
    }

    private static Expr splitPart(List<Expr> given) {
        if (Coercion.constantText(given.get(1), "The separator of SPLIT_PART").isEmpty()) {
            throw SqlRefusal.invalid("The separator of SPLIT_PART cannot be empty.");
        }
        return call(TextFunction.SPLIT_PART, text(given, 0), text(given, 1), Coercion.integer(given.get(2)));
    }

    private static Expr like(List<Expr> given, UnaryOperator<Expr> folding) {
        return Like.of(
                folding.apply(text(given, 0)),
                Coercion.constantText(folding.apply(text(given, 1)), "A LIKE pattern"),
                Coercion.constantText(folding.apply(text(given, 2)), "ESCAPE"));
    }
}
