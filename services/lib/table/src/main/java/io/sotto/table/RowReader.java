package io.sotto.table;

import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.table.cell.CellReader;
import io.sotto.table.cell.Flaw;
import io.sotto.table.cell.Reading;
import io.sotto.table.format.DataRows;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a source into typed rows. Each is a function of its own record, the header and the settings. */
record RowReader(Dataset dataset, Source source, Settings settings) {
    interface Sink<E extends Exception> {
        /** The values are those of {@link Reading}, and the array is reused. */
        void accept(long line, @Nullable Object[] values) throws E;
    }

    /** Passes on every row that has an id or needs none, and returns their number. */
    <E extends Exception> long read(FlawLog log, Sink<E> sink) throws E {
        List<CellReader> readers = dataset.columns().stream()
                .map(Column::type)
                .map(type -> new CellReader(type, dataset.missing(), settings.decimalMark(), settings.dateStyle()))
                .toList();
        int person = dataset.personColumn();
        @Nullable Object[] values = new Object[readers.size()];
        long count = 0;
        try (DataRows rows = new DataRows(dataset, source, settings, log::row)) {
            for (RawRow row = rows.next(); row != null; row = rows.next()) {
                for (int column = 0; column < values.length; column++) {
                    int position = rows.layout().position(column);
                    Reading reading = readers.get(column).read(row.cell(position), row.isTyped(position));
                    values[column] = reading.value();
                    Flaw flaw = reading.flaw();
                    if (flaw != null) {
                        log.cell(column, flaw, row.line(), row.cell(position).strip());
                    }
                }
                if (person >= 0 && values[person] == null) {
                    log.row(Flaw.NO_ID, row.line());
                } else if (++count > Dataset.MAX_ROWS) {
                    throw new SourceException("over the limit of 2^32 rows, for which all arithmetic is sized.");
                } else {
                    sink.accept(row.line(), values);
                }
            }
        }
        return count;
    }
}
