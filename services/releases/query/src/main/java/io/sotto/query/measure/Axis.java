package io.sotto.query.measure;

import io.sotto.query.expression.Domain;
import io.sotto.query.expression.Expr;
import io.sotto.query.expression.Kind;
import io.sotto.query.expression.PublicValues;
import io.sotto.query.refusal.SqlRefusal;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value of each row, and the public list of its buckets. A row whose value is not listed is in no bucket. */
public record Axis(Expr value, Domain buckets) {
    public Axis {
        if (buckets.size() == 0) {
            throw SqlRefusal.invalid("This is always NULL, so it has no values to group by or choose from.");
        }
    }

    /**
     * A bucket for every value that the expression can take.
     *
     * @param user the clause or function to name in a refusal
     */
    public static Axis of(Expr value, PublicValues values, String user) {
        return new Axis(value, values.of(value).orElseThrow(() -> unlisted(value, values, user)));
    }

    private static SqlRefusal unlisted(Expr value, PublicValues values, String user) {
        if (value.kind() != Kind.TEXT) {
            return SqlRefusal.overLimit(user + " would cover more than " + PublicValues.MAX_VALUES + " values here."
                    + " Use wider buckets, with integer division, FLOOR, WIDTH_BUCKET or DATE_TRUNC.");
        }
        return values.usesFreeText(value)
                ? SqlRefusal.invalid(user + " needs a public list of values, which id and text columns do not"
                        + " have. Use a category, or map the text to labels with CASE.")
                : SqlRefusal.overLimit(
                        user + " has too many or too long labels to list. Use the values that they are made of.");
    }

    /** The buckets if they are text, and otherwise nothing. */
    public Stream<String> labels() {
        return IntStream.range(0, value.kind() == Kind.TEXT ? buckets.size() : 0)
                .mapToObj(index -> (String) buckets.get(index));
    }
}
