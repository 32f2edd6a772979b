package io.sotto.query.syntax;

import io.sotto.query.refusal.Place;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as the analyst wrote it, before names and types are known. */
public sealed interface Node {
    Place place();

    /** A number. It is {@code whole} if written with neither a point nor an exponent. */
    record Numeral(BigDecimal value, boolean whole, Place place) implements Node {}

    record Quoted(String value, Place place) implements Node {}

    /** TRUE, FALSE or NULL. */
    record Truth(@Nullable Boolean value, Place place) implements Node {}

    record Name(@Nullable String table, String name, Place place) implements Node {}

    /** A function or an operator, named in lower case. */
    record Call(String function, List<Node> arguments, Place place) implements Node {}

    /**
     * An aggregate, named in lower case. {@code COUNT(*)} has no arguments, and the operand of WITHIN GROUP is the
     * first.
     *
     * @param descending whether WITHIN GROUP orders from the largest value
     * @param text how to refer to it in a dry run
     */
    record Aggregate(
            String function,
            List<Node> arguments,
            boolean distinct,
            boolean descending,
            @Nullable Node filter,
            String text,
            Place place)
            implements Node {}
}
