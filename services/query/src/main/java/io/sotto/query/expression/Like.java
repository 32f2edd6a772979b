package io.sotto.query.expression;

import io.sotto.query.refusal.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;

/**
 * LIKE with a constant pattern. DuckDB's own LIKE backtracks, in time exponential in the wildcards, so this one runs
 * there as a plain search or an RE2 expression, which take at most the text's length times the pattern's.
 *
 * @param pattern code points, and the two wildcards
 */
public record Like(List<Integer> pattern) implements Op {
    private static final int ANY_RUN = -1;
    private static final int ANY_ONE = -2;
    private static final int MAX_PATTERN_LENGTH = 500;

    /** The escape is one character, or empty for none. */
    public static Expr of(Expr text, String written, String escape) {
        if (Values.length(written) > MAX_PATTERN_LENGTH) {
            throw Refusal.overLimit("A LIKE pattern has at most " + MAX_PATTERN_LENGTH + " characters.");
        }
        if (Values.length(escape) > 1) {
            throw Refusal.invalid("ESCAPE takes one character.");
        }
        List<Integer> pattern = new ArrayList<>();
        for (PrimitiveIterator.OfInt points = written.codePoints().iterator(); points.hasNext(); ) {
            int point = points.nextInt();
            if (escape.indexOf(point) < 0) {
                pattern.add(point == '%' ? ANY_RUN : point == '_' ? ANY_ONE : point);
            } else if (points.hasNext()) {
                pattern.add(points.nextInt());
            } else {
                throw Refusal.invalid("A LIKE pattern cannot end with its escape character. Write it twice.");
            }
        }
        return Expr.of(new Like(List.copyOf(pattern)), Type.bool(), text);
    }

    static long searchCost(Expr text, long soughtLength) {
        return text.type().maxLength() * soughtLength / 64;
    }

    /** On a mismatch only the latest % needs to take one more character, so nothing backtracks further. */
    @Override
    public Object apply(Operands operands, Type result) {
        int[] text = operands.text(0).codePoints().toArray();
        int at = 0;
        int next = 0;
        int afterRun = -1;
        int runEnd = 0;
        while (at < text.length) {
            int wanted = next < pattern.size() ? pattern.get(next) : Integer.MIN_VALUE;
            if (wanted == ANY_RUN) {
                afterRun = ++next;
                runEnd = at;
            } else if (wanted == ANY_ONE || wanted == text[at]) {
                next++;
                at++;
            } else if (afterRun >= 0) {
                next = afterRun;
                at = ++runEnd;
            } else {
                return Values.of(false);
            }
        }
        return Values.of(pattern.subList(next, pattern.size()).stream().allMatch(rest -> rest == ANY_RUN));
    }

    @Override
    public String sql(Expr node, SqlWriter writer) {
        String text = writer.write(node.operand(0));
        boolean anyStart = !pattern.isEmpty() && pattern.get(0) == ANY_RUN;
        boolean anyEnd = pattern.size() > 1 && pattern.get(pattern.size() - 1) == ANY_RUN;
        int[] core = pattern.subList(anyStart ? 1 : 0, pattern.size() - (anyEnd ? 1 : 0)).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        if ((anyStart || anyEnd) && Arrays.stream(core).allMatch(point -> point >= 0)) {
            String search = anyStart && anyEnd ? "contains" : anyStart ? "suffix" : "prefix";
            return search + "(" + text + ", " + writer.bindText(new String(core, 0, core.length)) + ")";
        }
        StringBuilder regex = new StringBuilder("(?s)");
        for (int point : pattern) {
            regex.append(point == ANY_RUN ? ".*" : point == ANY_ONE ? "." : "\\x{" + Integer.toHexString(point) + "}");
        }
        return "regexp_full_match(" + text + ", " + writer.bindText(regex.toString()) + ")";
    }

    @Override
    public long cost(Type result, List<Expr> operands) {
        return 1 + searchCost(operands.get(0), pattern.size());
    }
}
