package io.sotto.query.syntax;

import io.sotto.query.refusal.SqlRefusal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.sf.jsqlparser.expression.AllValue;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.expression.NullValue;
import net.sf.jsqlparser.statement.select.Fetch;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Top;
import org.jspecify.annotations.Nullable;

/** Reads which rows of the answer are wanted: OFFSET, and LIMIT in each of its spellings. */
record RowWindow(PlainSelect select, Function<Expression, Node> reader) {
    long offset() {
        return select.getOffset() != null
                ? rowCount(select.getOffset().getOffset(), 0)
                : rowCount(select.getLimit() == null ? null : select.getLimit().getOffset(), 0);
    }

    long limit() {
        List<Long> limits = new ArrayList<>();
        if (select.getLimit() != null && select.getLimit().getByExpressions() != null) {
            throw SqlRefusal.invalid("LIMIT BY is not supported. Use a plain LIMIT.");
        }
        if (select.getLimit() != null) {
            limits.add(rowCount(select.getLimit().getRowCount(), Long.MAX_VALUE));
        }
        Top top = select.getTop();
        Fetch fetch = select.getFetch();
        if ((top != null && (top.isPercentage() || top.isWithTies()))
                || (fetch != null && fetch.toString().matches("(?is).*(PERCENT|TIES).*"))) {
            throw SqlRefusal.invalid("PERCENT and WITH TIES are not supported. Give a number of rows.");
        }
        if (top != null) {
            limits.add(rowCount(top.getExpression(), Long.MAX_VALUE));
        }
        if (fetch != null) {
            limits.add(rowCount(fetch.getExpression(), 1));
        }
        if (limits.size() > 1) {
            throw SqlRefusal.invalid("Use only one of LIMIT, TOP and FETCH.");
        }
        return limits.isEmpty() ? Long.MAX_VALUE : limits.get(0);
    }

    private long rowCount(@Nullable Expression count, long otherwise) {
        if (count == null || count instanceof AllValue || count instanceof NullValue) {
            return otherwise;
        }
        Node node = reader.apply(count);
        if (node instanceof Node.Numeral numeral
                && numeral.whole()
                && numeral.value().signum() >= 0) {
            return numeral.value().min(BigDecimal.valueOf(Long.MAX_VALUE)).longValueExact();
        }
        throw SqlRefusal.invalid("LIMIT, TOP and OFFSET take a whole number, 0 or more.")
                .at(node.place());
    }
}
