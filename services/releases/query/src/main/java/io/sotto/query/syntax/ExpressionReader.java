package io.sotto.query.syntax;

import io.sotto.dataset.Spelling;
import io.sotto.query.refusal.Place;
import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.sf.jsqlparser.expression.BooleanValue;
import net.sf.jsqlparser.expression.DateUnitExpression;
import net.sf.jsqlparser.expression.DoubleValue;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.IntervalExpression;
import net.sf.jsqlparser.expression.LongValue;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.expression.StringValue;
import net.sf.jsqlparser.expression.TimeKeyExpression;
import net.sf.jsqlparser.expression.operators.relational.ParenthesedExpressionList;
import net.sf.jsqlparser.schema.Column;
import net.sf.jsqlparser.statement.select.AllColumns;
import org.jspecify.annotations.Nullable;

/** Turns the library's expressions into {@link Node}s, and refuses every kind that it does not know. */
final class ExpressionReader {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_NUMERAL_LENGTH = 60;

    private final OperatorReader operators = new OperatorReader(this);
    private final CallReader calls;
    private int depth;

    ExpressionReader(Set<String> aggregates) {
        this.calls = new CallReader(this, aggregates);
    }

    Node read(Expression expression, Place outer) {
        Place place = Places.of(expression, outer);
        if (++depth > MAX_DEPTH) {
            throw SqlRefusal.overLimit("An expression is more than " + MAX_DEPTH + " operations deep. Simplify it.")
                    .at(place);
        }
        try {
            Node node = leaf(expression, place);
            node = node != null ? node : operators.read(expression, place);
            node = node != null ? node : calls.read(expression, place);
            if (node == null) {
                throw unsupported(expression);
            }
            return node;
        } catch (SqlRefusal refusal) {
            throw refusal.at(place);
        } finally {
            depth--;
        }
    }

    List<Node> readAll(List<? extends Expression> expressions, Place outer) {
        return expressions.stream().map(each -> read(each, outer)).toList();
    }

    Node call(String function, Place place, Expression... operands) {
        return new Node.Call(function, readAll(List.of(operands), place), place);
    }

    static SqlRefusal unsupported(Expression expression) {
        if (expression instanceof AllColumns) {
            return SqlRefusal.invalid(
                    "SELECT * would show rows. Select aggregates, such as COUNT(*), and GROUP BY keys.");
        } else if (expression instanceof TimeKeyExpression) {
            return SqlRefusal.invalid("The current time differs between parties. Write a date, such as '2025-01-31'.");
        } else if (expression instanceof IntervalExpression interval && !interval.isUsingIntervalKeyword()) {
            // The library reads any value that is followed by a unit of time as an interval.
            return SqlRefusal.invalid(
                    "To name a column after a unit of time, add AS, as in AS month. An interval is written INTERVAL '1 month'.");
        } else if (expression instanceof IntervalExpression) {
            return SqlRefusal.invalid("An INTERVAL can only be added to a date or subtracted from one.");
        }
        return SqlRefusal.invalid(
                SqlRefusal.quote(expression.toString()) + " is not supported. See the SQL reference.");
    }

    private @Nullable Node leaf(Expression expression, Place place) {
        if (expression instanceof ParenthesedExpressionList<?> brackets && brackets.size() == 1) {
            return read(brackets.get(0), place);
        } else if (expression instanceof Column column && column.getArrayConstructor() == null) {
            String table = column.getTable() == null ? null : column.getTable().getFullyQualifiedName();
            return new Node.Name(
                    table == null ? null : Names.unquote(table), Names.unquote(column.getColumnName()), place);
        } else if (expression instanceof DateUnitExpression unit) {
            return new Node.Name(null, unit.toString().toLowerCase(Locale.ROOT), place);
        } else if (expression instanceof LongValue || expression instanceof DoubleValue) {
            return new Node.Numeral(number(expression.toString()), expression instanceof LongValue, place);
        } else if (expression instanceof StringValue string && isPlain(string)) {
            return new Node.Quoted(Spelling.composed(string.getValue().replace("''", "'")), place);
        } else if (expression instanceof BooleanValue truth) {
            return new Node.Truth(truth.getValue(), place);
        }
        return expression instanceof NullValue ? new Node.Truth(null, place) : null;
    }

    private static boolean isPlain(StringValue string) {
        return string.getPrefix() == null && string.toString().startsWith("'");
    }

    private static BigDecimal number(String numeral) {
        if (numeral.length() > MAX_NUMERAL_LENGTH || !numeral.matches("[0-9.]+([eE][+-]?[0-9]{1,2})?")) {
            throw SqlRefusal.invalid(SqlRefusal.quote(numeral) + " is out of range. A number has at most "
                    + MAX_NUMERAL_LENGTH + " characters and an exponent of two digits.");
        }
        return new BigDecimal(numeral);
    }
}
