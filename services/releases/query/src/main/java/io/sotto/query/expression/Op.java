package io.sotto.query.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A total operation: on operands within their types it gives a value within its own type, or NULL, and never fails. */
public interface Op {
    /** The value. A {@link #strict} operation is not asked where an operand is NULL. */
    @Nullable
    Object apply(Operands operands, Type result);

    /** The same in DuckDB, where a number is a BIGINT or HUGEINT count of its units, and a date a count of days. */
    String sql(Expr node, SqlWriter writer);

    /** Whether a NULL operand makes the result NULL. */
    default boolean strict() {
        return true;
    }

    /** Whether the result only rises or only falls with each operand, as long as no divisor passes zero. */
    default boolean monotone() {
        return false;
    }

    /** The work on one row beyond that of the operands, where 1 is about one addition. */
    default long cost(Type result, List<Expr> operands) {
        long characters = 0;
        for (Expr operand : operands) {
            characters += operand.kind() == Kind.TEXT ? operand.type().maxLength() : 0;
        }
        return 1 + characters / 64;
    }
}
