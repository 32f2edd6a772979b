package io.sotto.query.expression;

import io.sotto.query.refusal.Refusal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Caps the text that one statement makes from each row. DuckDB holds every step's result for 2,048 rows at once on each
 * thread, outside its own memory limit. Steps are counted as they are written, so that repeated ones count each time.
 */
final class TextLoad {
    /** Reached only if the holder's cells are as long as they may be. */
    private static final long MAX_CHARACTERS = 262_144;

    /** What a query can make of short cells, and so of any table. At 4 bytes a character it is 128 MiB a thread. */
    private static final long MAX_FROM_SHORT_CELLS = 16_384;

    private static final int SHORT_CELL = 64;

    private record Load(long characters, long fromShortCells) {
        static final Load NONE = new Load(0, 0);

        Load plus(long times, Load more) {
            Load sum = new Load(characters + times * more.characters, fromShortCells + times * more.fromShortCells);
            if (sum.characters > MAX_CHARACTERS || sum.fromShortCells > MAX_FROM_SHORT_CELLS) {
                throw Refusal.overLimit(
                        "The query makes too much text from each row. Use fewer steps on text, or shorter literals, or cut the text first with LEFT.");
            }
            return sum;
        }
    }

    /** For each step that is being written, the loads of its operands by their SQL. */
    private final Deque<Map<String, Load>> open = new ArrayDeque<>();

    private Load total = Load.NONE;

    void begin() {
        open.push(new HashMap<>());
    }

    /** Ends the step that began last. */
    void end(Expr step, String sql) {
        boolean makesText = step.kind() == Kind.TEXT && !step.operands().isEmpty();
        Load load = makesText ? Load.NONE.plus(1, new Load(step.type().maxLength(), fromShortCells(step))) : Load.NONE;
        for (Map.Entry<String, Load> operand : open.pop().entrySet()) {
            load = load.plus(
                    step.op().copies(step.operands()) * occurrences(operand.getKey(), sql), operand.getValue());
        }
        if (open.isEmpty()) {
            total = total.plus(1, load);
        } else if (load.characters > 0) {
            open.element().put(sql, load);
        }
    }

    /** The longest that a text can be if no cell is longer than {@link #SHORT_CELL}. */
    private static long fromShortCells(Expr text) {
        long longest = text.type().maxLength();
        long made = longest;
        if (text.op() instanceof Input) {
            made = SHORT_CELL;
        } else if (text.op() instanceof Choice choice) {
            made = choice.candidates(text.operands()).stream()
                    .mapToLong(TextLoad::fromShortCells)
                    .max()
                    .orElse(0);
        } else if (text.op() == TextFunction.CONCAT) {
            made = fromShortCells(text.operand(0)) + fromShortCells(text.operand(1));
        } else if (text.op() instanceof TextFunction) {
            long given = Math.max(1, text.operand(0).type().maxLength());
            made = fromShortCells(text.operand(0)) * ((longest + given - 1) / given);
        }
        return Math.min(longest, made);
    }

    private static long occurrences(String part, String whole) {
        long count = 0;
        for (int at = whole.indexOf(part); at >= 0; at = whole.indexOf(part, at + part.length())) {
            count++;
        }
        return count;
    }
}
