package io.sotto.table.source;

import io.sotto.dataset.Spelling;
import io.sotto.table.cell.Flaw;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record of a source, as text. Not a Java record, whose {@code toString} would print the cells. */
public final class RawRow {
    private final long line;
    private final List<String> cells;
    private final @Nullable BitSet numbers;
    private final @Nullable Flaw flaw;

    private RawRow(long line, List<String> cells, @Nullable BitSet numbers, @Nullable Flaw flaw) {
        this.line = line;
        this.cells = cells;
        this.numbers = numbers;
        this.flaw = flaw;
    }

    static RawRow ofText(long line, List<String> cells, @Nullable Flaw flaw) {
        return new RawRow(line, cells, null, flaw);
    }

    /** A row of a sheet or a database; {@code numbers} marks the cells that were stored as numbers. */
    static RawRow ofGrid(long line, List<String> cells, BitSet numbers) {
        return new RawRow(line, cells, numbers, null);
    }

    /** From 1: the line on which the record starts, or its row number. A database's column names are line 0. */
    public long line() {
        return line;
    }

    public List<String> cells() {
        return cells;
    }

    /** Empty beyond the last cell. */
    public String cell(int position) {
        return position < cells.size() ? cells.get(position) : "";
    }

    public boolean isTyped(int position) {
        return numbers != null && numbers.get(position);
    }

    /** Whether cells have addresses, so that a missing one cannot shift the others. */
    public boolean isGrid() {
        return numbers != null;
    }

    public @Nullable Flaw flaw() {
        return flaw;
    }

    /** The number of cells up to the last one that is not blank. */
    public int filledWidth() {
        int width = cells.size();
        while (width > 0 && Spelling.trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }
}
