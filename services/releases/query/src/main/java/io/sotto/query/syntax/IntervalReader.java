package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import java.util.List;
import net.sf.jsqlparser.expression.CastExpression;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.IntervalExpression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.operators.arithmetic.Multiplication;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import org.jspecify.annotations.Nullable;

/** Reads a date plus or minus an interval, as a call on the date, the interval's text and its factor. */
record IntervalReader(ExpressionReader reader) {
    /** Null if this is not a shift by an interval. */
    @Nullable
    Node shift(Expression left, String operator, Expression right, Place place) {
        Node shift = operator.equals("+") || operator.equals("-") ? shifted(left, operator, right, place) : null;
        return shift == null && operator.equals("+") ? shifted(right, operator, left, place) : shift;
    }

    private @Nullable Node shifted(Expression date, String sign, Expression by, Place place) {
        Expression interval = bare(by);
        Expression factor = new LongValue(1);
        if (interval instanceof Multiplication product) {
            boolean intervalFirst = length(bare(product.getLeftExpression())) != null;
            interval = bare(intervalFirst ? product.getLeftExpression() : product.getRightExpression());
            factor = intervalFirst ? product.getRightExpression() : product.getLeftExpression();
        }
        String length = length(interval);
        return length == null
                ? null
                : new Node.Call(
                        sign + " interval",
                        List.of(
                                reader.read(date, place),
                                new Node.Quoted(length.strip(), place),
                                reader.read(factor, place)),
                        place);
    }

    private static @Nullable String length(Expression written) {
        if (written instanceof IntervalExpression interval && interval.isUsingIntervalKeyword()) {
            return written.toString().replaceFirst("(?i)^interval", "").replace('\'', ' ');
        }
        return written instanceof CastExpression cast
                        && String.valueOf(cast.getColDataType()).equalsIgnoreCase("interval")
                        && cast.getLeftExpression() instanceof StringValue text
                ? text.getValue()
                : null;
    }

    private static Expression bare(Expression written) {
        return written instanceof ParenthesedExpressionList<?> brackets && brackets.size() == 1
                ? bare(brackets.get(0))
                : written;
    }
}
