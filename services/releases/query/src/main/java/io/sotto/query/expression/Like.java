package io.sotto.query.expression;

import io.sotto.dataset.LikePattern;
import io.sotto.query.refusal.SqlRefusal;
import java.util.List;

/** LIKE with a constant pattern. */
public record Like(LikePattern pattern) implements Op {
    /** The escape is one character, or empty for none. */
    public static Expr of(Expr text, String written, String escape) {
        try {
            return Expr.of(new Like(new LikePattern(written, escape)), Type.bool(), text);
        } catch (IllegalArgumentException faulty) {
            String reason = String.valueOf(faulty.getMessage());
            throw faulty instanceof LikePattern.TooLong ? SqlRefusal.overLimit(reason) : SqlRefusal.invalid(reason);
        }
    }

    static long searchCost(Expr text, long soughtLength) {
        return text.type().maxLength() * soughtLength / 64;
    }

    @Override
    public Object apply(Operands operands, Type result) {
        return Values.of(pattern.matches(operands.text(0)));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        String text = writer.write(node.operand(0));
        return pattern.plainText()
                .map(plain -> search().formatted(text, writer.bindText(plain)))
                .orElseGet(() -> LikePattern.FUNCTION + "(" + text + ", " + writer.bindText(pattern.toString()) + ")");
    }

    private String search() {
        if (pattern.hasOpenStart()) {
            return pattern.hasOpenEnd() ? "contains(%s, %s)" : "suffix(%s, %s)";
        }
        return pattern.hasOpenEnd() ? "prefix(%s, %s)" : "(%s = %s)";
    }

    @Override
    public long cost(Type result, List<Expr> operands) {
        return 1 + searchCost(operands.get(0), pattern.length());
    }
}
