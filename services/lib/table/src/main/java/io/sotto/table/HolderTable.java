package io.sotto.table;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.dataset.StoredRows;
import io.sotto.table.cell.Flaw;
import io.sotto.table.format.FormatDetector;
import io.sotto.table.format.Layout;
import io.sotto.table.format.Pin;
import io.sotto.table.source.DuckDbMemory;
import io.sotto.table.source.Location;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One party's {@link StoredRows} of one dataset, in a private DuckDB that can reach neither files nor the network. */
public final class HolderTable implements AutoCloseable {
    private final RowStore store;
    private final LoadReport report;
    private final long bytes;

    private HolderTable(RowStore store, LoadReport report) throws SQLException {
        this.bytes = store.seal();
        this.store = store;
        this.report = report;
    }

    /** The table of a party that has no data. */
    public static HolderTable empty(Dataset dataset) {
        try {
            return new HolderTable(
                    new RowStore(dataset, "", DuckDbMemory.ofContainer()),
                    new LoadReport("no data", Map.of(), 0, List.of()));
        } catch (SQLException e) {
            throw new TableException("DuckDB did not start: " + e.getMessage());
        }
    }

    /** A table of the rows that a SELECT gives, which lasts until the scanner is closed. */
    public static RowScanner madeUp(Dataset dataset, String select) {
        try (RowStore store = new RowStore(dataset, "", DuckDbMemory.ofContainer())) {
            store.fill(select);
            store.seal();
            return new RowScanner(store.connect());
        } catch (SQLException e) {
            throw new TableException("DuckDB did not start: " + e.getMessage());
        }
    }

    /** As {@link #load(Dataset, String, Path, DuckDbMemory)}, with all the memory that the container has left. */
    public static HolderTable load(Dataset dataset, String source, Path stateDirectory) {
        return load(dataset, source, stateDirectory, DuckDbMemory.ofContainer());
    }

    /**
     * Reads a table. The first load works out its format and pins it in {@code stateDirectory}; later loads use the
     * pinned settings, except those that the holder states.
     *
     * @param source a file's path, or {@code jdbc:postgresql://host/database?table=name&user=...}
     * @throws TableException if the table as a whole cannot be read; nothing is pinned then
     */
    public static HolderTable load(Dataset dataset, String source, Path stateDirectory, DuckDbMemory memory) {
        return load(dataset, source, stateDirectory, memory, true);
    }

    /**
     * As {@link #load(Dataset, String, Path)}, but refuses a format that is neither stated nor pinned. Workers that each
     * worked it out, from the rows of another day, would let one person's row decide how the others are read.
     */
    public static HolderTable loadAsWorker(Dataset dataset, String source, Path stateDirectory, DuckDbMemory memory) {
        return load(dataset, source, stateDirectory, memory, false);
    }

    private static HolderTable load(
            Dataset dataset, String source, Path stateDirectory, DuckDbMemory memory, boolean mayWorkOutFormat) {
        Location location = new Location(source);
        Pin pin = Pin.of(dataset, stateDirectory);
        String pinAdvice = "";
        try {
            Source rows = location.source(Layout.headingsOf(dataset));
            pinAdvice = pin.exists() ? " If the export's format has changed, delete " + pin.file() + "." : "";
            Settings known = location.statedSettings().over(pin.read());
            Settings settings = FormatDetector.complete(dataset, rows, known);
            if (!mayWorkOutFormat) {
                requireKnown(settings, known.over(location.givenByKind(settings)), location);
            }
            RowStore store =
                    new RowStore(dataset, SpillDirectories.next(stateDirectory).toString(), memory);
            try {
                FlawLog log = new FlawLog(dataset);
                long read = store.fill(new RowReader(dataset, rows, settings), log);
                long kept = read - store.boundPerPerson(line -> log.row(Flaw.OVER_MAX_ROWS, line));
                pinAdvice = "";
                HolderTable table = new HolderTable(store, log.report(location, settings, kept));
                // A blank file says nothing about how the holder's exports are written.
                if (read > 0 || settings.isOn(Setting.HEADER)) {
                    pin.write(settings);
                }
                return table;
            } catch (SQLException | RuntimeException e) {
                store.close();
                throw e;
            }
        } catch (SourceException e) {
            throw TableException.of(location, e, pinAdvice);
        } catch (SQLException | IOException e) {
            throw new TableException(location.name() + ": the rows could not be stored: " + e);
        }
    }

    private static void requireKnown(Settings settings, Settings known, Location location) {
        Map<String, String> workedOut = new LinkedHashMap<>(settings.toMap());
        workedOut.keySet().removeAll(known.toMap().keySet());
        if (!workedOut.isEmpty()) {
            throw new SourceException(
                    "a party with several workers needs its whole format stated, so that all read alike."
                            + " These settings are missing, and seem to be " + workedOut + ". "
                            + location.settingsAdvice());
        }
    }

    /** A fresh connection for one query, which the caller closes. Safe to call from any thread. */
    public Connection connect() throws SQLException {
        return store.connect();
    }

    /** The memory that the rows take. Like their number, it is for their holder alone. */
    public long bytes() {
        return bytes;
    }

    public LoadReport report() {
        return report;
    }

    /** Connections that are still open keep working, and the memory is freed with the last of them. */
    @Override
    public void close() {
        store.close();
    }
}
