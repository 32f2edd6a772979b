package io.sotto.dataset;

import io.sotto.core.accounting.PrivacyCost;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * One table as the parties declared it.
 *
 * @param privacyUnit absent where one row is one person
 * @param maxRowsPerHolder the public cap for methods that share rows
 * @param missing cell texts that mean NULL, besides the empty cell
 */
public record Dataset(
        String name,
        PrivacyCost budget,
        Composition composition,
        Optional<PrivacyUnit> privacyUnit,
        OptionalInt maxRowsPerHolder,
        List<String> missing,
        List<Column> columns) {

    /** All arithmetic is sized for this many rows at one holder. */
    public static final long MAX_ROWS = 1L << 32;

    public Dataset {
        missing = List.copyOf(missing);
        columns = List.copyOf(columns);
    }

    /** The column of this name, in any letter case. */
    public Optional<Column> column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(columnName))
                .findFirst();
    }

    /** The position of the privacy unit's column, or -1. */
    public int personColumn() {
        return privacyUnit
                .flatMap(unit -> column(unit.column()))
                .map(columns::indexOf)
                .orElse(-1);
    }

    /** The most rows that one person has at one holder. */
    public int maxRows() {
        return privacyUnit.map(PrivacyUnit::maxRows).orElse(1);
    }

    /** The most rows that one person has in a federation of this size. Every sensitivity rests on it. */
    public long rowsPerPerson(int parties) {
        return privacyUnit
                .map(unit -> (long) unit.maxRows() * unit.holders(parties))
                .orElse(1L);
    }
}
