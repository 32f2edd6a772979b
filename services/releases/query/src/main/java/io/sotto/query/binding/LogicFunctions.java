package io.sotto.query.binding;

import io.sotto.query.expression.Choice;
import io.sotto.query.expression.Comparison;
import io.sotto.query.expression.Constant;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Logic;
import io.sotto.query.refusal.SqlRefusal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Comparisons, conditions and the functions that choose between values. */
final class LogicFunctions {
    private LogicFunctions() {}

    static void addTo(Functions table) {
        for (Comparison comparison : Comparison.values()) {
            String spellings = comparison.symbol() + (comparison == Comparison.UNEQUAL ? ", !=" : "");
            table.define(spellings, 2, 2, given -> compare(comparison, given.get(0), given.get(1)));
        }
        table.define("and", 2, Functions.MANY, given -> Logic.AND.of(conditions(given)));
        table.define("or", 2, Functions.MANY, given -> Logic.OR.of(conditions(given)));
        table.define("not", 1, 1, given -> Logic.not(Coercion.bool(given.get(0))));
        table.define("in", 2, Functions.MANY, given -> Logic.IN.of(Coercion.alike(given)));
        table.define("is null", 1, 1, given -> Logic.isNull(given.get(0)));
        table.define("is true", 1, 1, given -> orElse(Coercion.bool(given.get(0)), Constant.FALSE));
        table.define("is false", 1, 1, given -> orElse(Logic.not(Coercion.bool(given.get(0))), Constant.FALSE));
        table.define("is distinct from", 2, 2, given -> distinct(given.get(0), given.get(1)));
        table.define("between", 3, 3, given -> between(given.get(0), given.get(1), given.get(2)));
        table.define(
                "between symmetric",
                3,
                3,
                given -> Logic.OR.of(List.of(
                        between(given.get(0), given.get(1), given.get(2)),
                        between(given.get(0), given.get(2), given.get(1)))));
        table.define("case", 3, Functions.MANY, LogicFunctions::choose);
        table.define("if, iif", 3, 3, LogicFunctions::choose);
        table.define("coalesce, ifnull, nvl", 1, Functions.MANY, given -> Choice.COALESCE.of(Coercion.alike(given)));
        table.define("least", 1, Functions.MANY, given -> Choice.LEAST.of(Coercion.alike(given)));
        table.define("greatest", 1, Functions.MANY, given -> Choice.GREATEST.of(Coercion.alike(given)));
        table.define(
                "nullif",
                2,
                2,
                given -> choose(
                        List.of(compare(Comparison.EQUAL, given.get(0), given.get(1)), Constant.NULL, given.get(0))));
    }

    /** CASE, from pairs of a condition and a value, then the value of ELSE. */
    static Expr choose(List<Expr> given) {
        Iterator<Expr> candidates =
                Coercion.alike(Choice.CASE.candidates(given)).iterator();
        List<Expr> operands = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            operands.add(Choice.CASE.isCandidate(i, given.size()) ? candidates.next() : Coercion.bool(given.get(i)));
        }
        return Choice.CASE.of(operands);
    }

    static Expr orElse(Expr value, Expr otherwise) {
        return Choice.COALESCE.of(List.of(value, otherwise));
    }

    private static Expr compare(Comparison comparison, Expr left, Expr right) {
        boolean orders = comparison != Comparison.EQUAL && comparison != Comparison.UNEQUAL;
        Optional<Expr> lastDay = orders && left.kind() == Kind.DATE ? DateLiterals.endOfDay(right) : Optional.empty();
        if (lastDay.isPresent()) {
            boolean upTo = comparison == Comparison.LESS || comparison == Comparison.AT_MOST;
            return (upTo ? Comparison.AT_MOST : Comparison.GREATER).of(left, lastDay.get());
        }
        List<Expr> sides = Coercion.alike(List.of(left, right));
        if (orders
                && sides.get(0).kind() == Kind.TEXT
                && (left.kind().isNumber() || right.kind().isNumber())) {
            throw SqlRefusal.invalid("Text does not sort as numbers do. CAST it to a number, or quote the number.");
        }
        return comparison.of(sides.get(0), sides.get(1));
    }

    private static Expr between(Expr value, Expr low, Expr high) {
        return Logic.AND.of(
                List.of(compare(Comparison.AT_LEAST, value, low), compare(Comparison.AT_MOST, value, high)));
    }

    private static Expr distinct(Expr left, Expr right) {
        return orElse(
                compare(Comparison.UNEQUAL, left, right),
                Comparison.UNEQUAL.of(Logic.isNull(left), Logic.isNull(right)));
    }

    private static List<Expr> conditions(List<Expr> given) {
        return given.stream().map(Coercion::bool).toList();
    }
}
