package io.sotto.party;

import io.sotto.dataset.Dataset;
import io.sotto.ledger.LedgerSettings;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.model.ModelPlanner;
import io.sotto.runtime.ServiceSettings;
import io.sotto.table.HolderTable;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** This party's rows for each dataset. What is wrong with them goes to its own log, and nowhere else. */
@Singleton
final class HolderTables {
    interface Query<T> {
        T run(Connection rows) throws SQLException;
    }

    private static final Logger LOG = Logger.getLogger(HolderTables.class);

    private final Map<String, String> sources = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, HolderTable> tables = new ConcurrentHashMap<>();
    private final ReadWriteLock swap = new ReentrantReadWriteLock();
    private final Path stateDirectory;
    private final boolean replicated;

    HolderTables(DatasetCatalog catalog, PartySettings settings, LedgerSettings state, ServiceSettings service) {
        this.replicated = service.replicated();
        this.stateDirectory = state.directory();
        sources.putAll(settings.sources());
        for (String name : sources.keySet()) {
            if (catalog.find(name).isEmpty()) {
                throw new SetupException("sotto.party.sources names '" + name + "', which has no dataset file.");
            }
        }
        catalog.all().forEach(this::load);
    }

    /** Reads the source again, and gives the report. The old rows serve until then, and stay if it fails. */
    List<String> load(Dataset dataset) {
        String source = sources.get(dataset.name());
        if (source == null) {
            throw new SetupException("Set sotto.party.sources." + dataset.name() + " to this party's file, or to '"
                    + PartySettings.NO_SOURCE + "' if it holds no rows.");
        }
        HolderTable loaded = source.equals(PartySettings.NO_SOURCE)
                ? HolderTable.empty(dataset)
                : replicated
                        ? HolderTable.loadAsWorker(dataset, source, stateDirectory)
                        : HolderTable.load(dataset, source, stateDirectory);
        swap.writeLock().lock();
        try {
            HolderTable replaced = tables.put(dataset.name(), loaded);
            if (replaced != null) {
                replaced.close();
            }
        } finally {
            swap.writeLock().unlock();
        }
        List<String> report = Stream.concat(
                        loaded.report().lines().stream(),
                        query(dataset, rows -> ModelPlanner.capWarning(dataset, rows)).stream())
                .map(line -> dataset.name() + ": " + line)
                .toList();
        report.forEach(LOG::info);
        return report;
    }

    <T> T query(Dataset dataset, Query<T> query) {
        swap.readLock().lock();
        try (Connection rows =
                Objects.requireNonNull(tables.get(dataset.name())).connect()) {
            return query.run(rows);
        } catch (SQLException failure) {
            // DuckDB's messages can quote values, so only the kind of error is kept.
            throw new IllegalStateException("the local step failed: "
                    + String.valueOf(failure.getMessage()).replaceFirst("(?s):.*", ""));
        } finally {
            swap.readLock().unlock();
        }
    }

    @PreDestroy
    void close() {
        tables.values().forEach(HolderTable::close);
    }
}
