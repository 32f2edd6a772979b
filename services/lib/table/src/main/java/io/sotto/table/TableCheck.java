package io.sotto.table;

import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Dataset;
import io.sotto.table.cell.Flaw;
import io.sotto.table.format.FormatDetector;
import io.sotto.table.format.Layout;
import io.sotto.table.source.DuckDbMemory;
import io.sotto.table.source.Location;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads a table as a party's first load would, but keeps and pins nothing. Failures are {@link TableException}s. */
public final class TableCheck {
    private final Location location;
    private final RowReader reader;
    private final long[] surplusLines;
    private final LoadReport report;

    private TableCheck(Location location, RowReader reader) throws SQLException {
        this.location = location;
        this.reader = reader;
        FlawLog log = new FlawLog(reader.dataset());
        LongStream.Builder surplus = LongStream.builder();
        long kept;
        if (reader.dataset().privacyUnit().isEmpty()) {
            kept = reader.read(log, (line, values) -> {});
        } else {
            try (RowStore store = new RowStore(reader.dataset(), "", DuckDbMemory.ofContainer())) {
                kept = store.fill(reader, log)
                        - store.boundPerPerson(surplus.andThen(line -> log.row(Flaw.OVER_MAX_ROWS, line)));
            }
        }
        this.surplusLines = surplus.build().toArray();
        this.report = log.report(location, reader.settings(), kept);
    }

    /** The {@code given} settings, by key, override those beside the file. */
    public static TableCheck of(Dataset dataset, String source, Map<String, String> given) {
        Location location = new Location(source);
        try {
            Source rows = location.source(Layout.headingsOf(dataset));
            Settings settings =
                    FormatDetector.complete(dataset, rows, Settings.of(given).over(location.statedSettings()));
            return new TableCheck(location, new RowReader(dataset, rows, settings));
        } catch (SourceException e) {
            throw TableException.of(location, e, "");
        } catch (SQLException e) {
            throw new TableException(location.name() + ": the rows could not be stored: " + e);
        }
    }

    public LoadReport report() {
        return report;
    }

    /** Reads the table again, and gives each kept row by column name, as Long, BigDecimal, Boolean or String. */
    public void forEachRow(Consumer<Map<String, @Nullable Object>> action) {
        Dataset dataset = reader.dataset();
        try {
            reader.read(new FlawLog(dataset), (line, values) -> {
                if (Arrays.binarySearch(surplusLines, line) < 0) {
                    Map<String, @Nullable Object> row = new LinkedHashMap<>();
                    for (int i = 0; i < values.length; i++) {
                        Object value = values[i];
                        row.put(
                                dataset.columns().get(i).name(),
                                value == null
                                        ? null
                                        : shown(value, dataset.columns().get(i).type()));
                    }
                    action.accept(row);
                }
            });
        } catch (SourceException e) {
            throw TableException.of(location, e, "");
        }
    }

    private static Object shown(Object value, ColumnType type) {
        if (type instanceof ColumnType.Decimal decimal) {
            return BigDecimal.valueOf((Long) value, decimal.scale());
        } else if (type instanceof ColumnType.Category category) {
            return category.values().get((Integer) value);
        }
        return type instanceof ColumnType.Date ? value.toString() : value;
    }
}
