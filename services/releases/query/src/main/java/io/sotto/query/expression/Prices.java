package io.sotto.query.expression;

import io.sotto.dataset.LikePattern;

/**
 * The most that DuckDB spends on one row of an operation, for the worst values that its operands' types allow. Times
 * are in nanoseconds at pace 1. They were measured, and {@code PriceBenchmark} compares them with a machine.
 */
final class Prices {
    /** Covers a value's casts, scaling and NULLs, and its place in a projection. */
    static final long VALUE = 12;

    static final long BYTES_PER_CHARACTER = 4;
    private static final long TEXT_CALL = 100;
    /** The operands of the shortest IN that DuckDB runs as a join. */
    private static final int SHORTEST_JOINED = 7;
    /** For each member of such a list, since an analyst can choose members whose hashes all collide. */
    private static final long PROBE = 25;

    private Prices() {}

    /** Beyond its operands. It is {@code wide} if it works on 128-bit integers. */
    static long nanos(Expr node, boolean wide) {
        Op op = node.op();
        if (op instanceof Input) {
            // Long texts lie apart from their rows, each a cache miss away.
            return node.kind() == Kind.TEXT ? 20 + Math.min(length(node), 200) + length(node) / 16 : VALUE;
        } else if (op instanceof TextFunction function) {
            return TEXT_CALL + text(function, node);
        } else if (op instanceof Like like) {
            return like(like.pattern(), length(node.operand(0)));
        } else if (op instanceof FromText) {
            return (node.kind() == Kind.DATE ? 1_500 : 10_000) + 16 * length(node.operand(0));
        } else if (op instanceof ToText) {
            return node.operand(0).type().scale() == 0 ? (wide ? 700 : 60) : (wide ? 4_500 : 350);
        } else if (op instanceof Quotient || op instanceof Remainder) {
            return wide ? 3_300 : 60;
        } else if (op instanceof RealFunction) {
            return wide ? 400 : 120;
        } else if (op instanceof DatePart || op instanceof DateStep) {
            return 130;
        }
        boolean set = isSet(node);
        return node.operands().stream()
                        .mapToLong(operand -> operand(node, operand, set ? PROBE : wide ? 20 : 5))
                        .sum()
                + (op == Logic.IN ? length(node.operand(0)) : 0);
    }

    /** How many operands DuckDB handles one by one, each with a vector of its own.  */
    static int operands(Expr node) {
        return isSet(node) ? SHORTEST_JOINED : node.operands().size();
    }

    /** How many entries of a hash table one row may have to pass. */
    static int members(Expr node) {
        return isSet(node) ? node.operands().size() : 0;
    }

    /** How many conditions it chains with AND or OR. One NULL puts each on a slower path, as a branch does. */
    static int links(Expr node) {
        if (node.op() == Logic.IN && !isSet(node)) {
            return node.operands().size() - 1;
        }
        return node.op() == Logic.AND || node.op() == Logic.OR ? node.operands().size() : 0;
    }

    /** A look-up in a table. DuckDB copies the table for every 2,048 rows, and the entry for each. */
    static long lookUp(int entries, Expr value) {
        return 40 + 2 * length(value) + entries * (64 + length(value)) / 2_048;
    }

    /** That table's share of a row's memory. DuckDB holds a few copies of it while it plans. */
    static long tableBytes(int entries, Expr value) {
        return 8L * entries * (64 + BYTES_PER_CHARACTER * length(value)) / 2_048;
    }

    /** The text that the operation makes. Others pass on what their operands hold. */
    static long characters(Expr node) {
        return node.op() instanceof TextFunction || node.op() instanceof ToText ? length(node) : 0;
    }

    /** DuckDB makes a hash table of a list of constants, unless it is short. */
    private static boolean isSet(Expr node) {
        return node.op() == Logic.IN
                && node.operands().size() >= SHORTEST_JOINED
                && node.operands().stream().skip(1).allMatch(Expr::isConstant);
    }

    /** One operand of arithmetic, logic, a comparison or a choice. Comparing texts stops at the end of the shorter. */
    private static long operand(Expr node, Expr operand, long ofNumber) {
        if (operand.kind() != Kind.TEXT) {
            return ofNumber;
        }
        boolean compares = node.op() == Logic.IN || node.op() == Choice.LEAST || node.op() == Choice.GREATEST;
        long compared = node.op() instanceof Comparison
                ? Math.min(length(node.operand(0)), length(node.operand(1)))
                : compares ? length(operand) : 0;
        return Math.max(10, ofNumber) + compared / 2;
    }

    private static long text(TextFunction function, Expr node) {
        long length = length(node.operand(0));
        long sought = length(node.operand(Math.min(1, node.operands().size() - 1)));
        return 2 * length(node)
                + switch (function) {
                    case LOWER, UPPER -> 16 * length;
                    case LENGTH, LEFT, RIGHT, SUBSTRING -> 4 * length;
                    case CONCAT -> 0;
                    case STARTS_WITH -> Math.min(length, sought);
                    case LTRIM, RTRIM -> 8 * length + 60 * sought + 2 * length * sought;
                    case STRPOS, REPLACE -> 2 * search(length, sought);
                    case SPLIT_PART -> 1_000 + length * (40 + 6 * sought);
                };
    }

    private static long like(LikePattern pattern, long length) {
        if (pattern.plainText().isEmpty()) {
            return 600 + 30L * pattern.length() + length * (50 + pattern.length() / 12);
        }
        return 20
                + (pattern.hasOpenStart() && pattern.hasOpenEnd()
                        ? search(length, pattern.length())
                        : pattern.length());
    }

    private static long search(long length, long sought) {
        return length * (11 + sought / 8);
    }

    static long length(Expr value) {
        return value.kind() == Kind.TEXT ? value.type().maxLength() : 0;
    }
}
