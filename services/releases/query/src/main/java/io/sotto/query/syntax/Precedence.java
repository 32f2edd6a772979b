package io.sotto.query.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.operators.arithmetic.Addition;
import net.sf.jsqlparser.expression.operators.arithmetic.Concat;
import net.sf.jsqlparser.expression.operators.arithmetic.Subtraction;
import org.jspecify.annotations.Nullable;

/** The library binds {@code ||} as tightly as {@code +} and {@code -}, and PostgreSQL binds it more loosely. */
final class Precedence {
    private Precedence() {}

    /** Turns what was parsed as {@code (a || b) + c} into {@code a || (b + c)}. Null if it is not of that form. */
    static @Nullable Concat concatenationIn(BinaryExpression last) {
        Deque<BinaryExpression> terms = new ArrayDeque<>();
        Expression rest = last;
        while (rest instanceof Addition || rest instanceof Subtraction) {
            terms.push((BinaryExpression) rest);
            rest = terms.element().getLeftExpression();
        }
        if (terms.isEmpty() || !(rest instanceof Concat concat)) {
            return null;
        }
        Expression sum = concat.getRightExpression();
        for (BinaryExpression term : terms) {
            sum = term instanceof Addition
                    ? new Addition(sum, term.getRightExpression())
                    : new Subtraction(sum, term.getRightExpression());
        }
        return new Concat(concat.getLeftExpression(), sum);
    }
}
