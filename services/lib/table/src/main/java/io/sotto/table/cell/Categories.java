package io.sotto.table.cell;

import io.sotto.dataset.Spelling;
import io.sotto.dataset.Typography;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a cell among a column's declared values. */
final class Categories {
    private static final int SEVERAL = -1;

    private final Map<String, Integer> byFolded = new HashMap<>();
    private final Map<String, Integer> byLoose = new HashMap<>();

    Categories(List<String> values) {
        for (int index = 0; index < values.size(); index++) {
            byFolded.put(Spelling.fold(values.get(index)), index);
            byLoose.merge(loose(values.get(index), DecimalMark.POINT), index, (one, other) -> SEVERAL);
        }
    }

    Reading read(String text, DecimalMark mark) {
        Integer index = byFolded.get(Spelling.fold(text));
        if (index != null) {
            return Reading.of(index);
        }
        int near = byLoose.getOrDefault(loose(text, mark), SEVERAL);
        return near == SEVERAL ? Reading.lost(Flaw.UNDECLARED_CATEGORY) : new Reading(near, Flaw.RESPELLED);
    }

    private static String loose(String text, DecimalMark mark) {
        String plain = Spelling.fold(Typography.plain(text));
        // Signs, brackets and currencies can be what tells one category from another.
        BigDecimal number = plain.matches("-?[\\d.,]+") ? mark.read(plain) : null;
        if (number != null) {
            return number.stripTrailingZeros().toPlainString();
        }
        return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
    }
}
