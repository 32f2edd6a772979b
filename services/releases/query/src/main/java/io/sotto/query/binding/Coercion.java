package io.sotto.query.binding;

import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.Relabel;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;

/** Checks the kinds of operands. A literal takes the kind that its use calls for; anything else needs a CAST. */
final class Coercion {
    private Coercion() {}

    static Expr number(Expr value) {
        return value.kind().isNumber() ? value : as(value, Kind.DECIMAL);
    }

    static Expr integer(Expr value) {
        boolean whole = value.kind() == Kind.DECIMAL && value.type().scale() == 0;
        return whole ? Relabel.as(value, Kind.INTEGER) : as(value, Kind.INTEGER);
    }

    static Expr bool(Expr value) {
        return as(value, Kind.BOOLEAN);
    }

    static Expr text(Expr value) {
        return as(value, Kind.TEXT);
    }

    static Expr date(Expr value) {
        return as(value, Kind.DATE);
    }

    /** Values that are to be compared or chosen between. What is not a literal decides the kind, and text comes last. */
    static List<Expr> alike(List<Expr> values) {
        Kind kind = values.stream()
                .min(Comparator.comparing(Expr::isConstant)
                        .thenComparing(value -> value.kind() == Kind.NULL)
                        .thenComparing(value -> value.kind() == Kind.TEXT))
                .orElseThrow()
                .kind();
        return values.stream()
                .map(value -> kind.isNumber() ? number(value) : as(value, kind))
                .toList();
    }

    static String constantText(Expr value, String role) {
        if (text(value).constant() instanceof String text) {
            return text;
        }
        throw SqlRefusal.invalid(role + " must be a text in single quotes.");
    }

    static BigDecimal constantNumber(Expr value, String role) {
        if (number(value).constant() instanceof BigDecimal number) {
            return number;
        }
        throw SqlRefusal.invalid(role + " must be a constant number.");
    }

    static int constantInteger(Expr value, String role, int min, int max) {
        BigDecimal number = constantNumber(value, role);
        if (number.stripTrailingZeros().scale() > 0
                || number.compareTo(BigDecimal.valueOf(min)) < 0
                || number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw SqlRefusal.invalid(role + " must be a whole number from " + min + " to " + max + ".");
        }
        return number.intValueExact();
    }

    private static Expr as(Expr value, Kind kind) {
        if (value.kind() == kind) {
            return value;
        }
        if (value.isConstant()) {
            return Literals.as(value, kind);
        }
        throw SqlRefusal.invalid("Expected " + Literals.describe(kind) + " here, not "
                + value.kind().label() + ". "
                + (kind == Kind.BOOLEAN ? "Compare it with something." : "Convert it with CAST."));
    }
}
