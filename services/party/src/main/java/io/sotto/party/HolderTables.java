package io.sotto.party;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.RowScanner;
import io.sotto.ledger.Database;
import io.sotto.ledger.runtime.LedgerSettings;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.query.Pace;
import io.sotto.release.kinds.ReleaseKinds;
import io.sotto.runtime.ServiceSettings;
import io.sotto.table.HolderTable;
import io.sotto.table.source.DuckDbMemory;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;

/** This party's rows for each dataset. What is wrong with them goes to its own log, and nowhere else. */
@Singleton
final class HolderTables {
    /** One step's way to the rows, and the public cap on their number. */
    record Opened(RowScanner scanner, long cap) {}

    /** A table has more rows than its holder has allowed. */
    static final class Outgrown extends RuntimeException {
        Outgrown(String message) {
            super(message);
        }
    }

    private record Served(HolderTable table, long cap) {}

    private static final Logger LOG = Logger.getLogger(HolderTables.class);

    private final Map<String, String> sources = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Served> tables = new ConcurrentHashMap<>();
    private final Object swap = new Object();
    /** Measured before any row is read. */
    private final double pace = Pace.measure(HolderTable::madeUp);

    private final DuckDbMemory memory;
    private final Policy policy;
    private final RowPins pins;
    private final Path stateDirectory;
    private final boolean replicated;

    HolderTables(
            DatasetCatalog catalog,
            PartySettings settings,
            LedgerSettings state,
            ServiceSettings service,
            Policy policy,
            Database database) {
        this.memory = memoryOf(settings);
        this.policy = policy;
        this.pins = new RowPins(database, new SecureRandom());
        this.replicated = service.replicated();
        this.stateDirectory = state.directory();
        sources.putAll(settings.sources());
        for (String name : sources.keySet()) {
            if (catalog.find(name).isEmpty()) {
                throw new SetupException("sotto.party.sources names '" + name + "', which has no dataset file.");
            }
        }
        for (Dataset dataset : catalog.all()) {
            try {
                load(dataset, false);
            } catch (Outgrown outgrown) {
                // The party has to run, for its holder to approve the growth.
                LOG.errorf("%s is not served: %s", dataset.name(), outgrown.getMessage());
            }
        }
    }

    /** Reads the source again, and gives the report. The old rows serve until then, and stay if it fails. */
    List<String> load(Dataset dataset, boolean approveGrowth) {
        String source = sources.get(dataset.name());
        if (source == null) {
            throw new SetupException("Set sotto.party.sources." + dataset.name() + " to this party's file, or to '"
                    + PartySettings.NO_SOURCE + "' if it holds no rows.");
        }
        DuckDbMemory left = memory.beside(tables.values().stream()
                .mapToLong(served -> served.table().bytes())
                .sum());
        boolean none = source.equals(PartySettings.NO_SOURCE);
        HolderTable loaded = none
                ? HolderTable.empty(dataset)
                : replicated
                        ? HolderTable.loadAsWorker(dataset, source, stateDirectory, left)
                        : HolderTable.load(dataset, source, stateDirectory, left);
        List<String> report = new ArrayList<>(loaded.report().lines());
        long rows = loaded.report().rowCount();
        try {
            serve(dataset, new Served(loaded, none ? 0 : capFor(dataset, rows, approveGrowth, report)));
        } catch (RuntimeException refused) {
            loaded.close();
            throw refused;
        }
        ReleaseKinds.ALL.forEach(kind -> kind.loadWarning(dataset, rows).ifPresent(report::add));
        report.replaceAll(line -> dataset.name() + ": " + line);
        report.forEach(LOG::info);
        return report;
    }

    /** Empty if the dataset is not served. */
    OptionalLong rowCap(Dataset dataset) {
        Served served = tables.get(dataset.name());
        return served == null ? OptionalLong.empty() : OptionalLong.of(served.cap());
    }

    /** The dataset must be served. What is opened outlives a reload. */
    Opened open(Dataset dataset) {
        synchronized (swap) {
            Served served = Objects.requireNonNull(tables.get(dataset.name()));
            try {
                return new Opened(new RowScanner(served.table().connect()), served.cap());
            } catch (SQLException failure) {
                throw new IllegalStateException("DuckDB gave no connection", failure);
            }
        }
    }

    double pace() {
        return pace;
    }

    long bytesForSteps() {
        return memory.forSteps();
    }

    @PreDestroy
    void close() {
        tables.values().forEach(served -> served.table().close());
    }

    private void serve(Dataset dataset, Served served) {
        Served replaced;
        synchronized (swap) {
            replaced = tables.put(dataset.name(), served);
        }
        if (replaced != null) {
            replaced.table().close();
        }
    }

    private long capFor(Dataset dataset, long rows, boolean approveGrowth, List<String> report) {
        OptionalLong stated = policy.maxRows(dataset);
        long limit = stated.orElseGet(() -> pins.limit(dataset, rows, approveGrowth));
        String advice = stated.isPresent()
                ? "Raise sotto.party.rules." + dataset.name() + ".max-rows, and restart."
                : "To allow more, run: sotto reload --approve-growth " + dataset.name() + " STATE_DIR";
        if (rows > limit) {
            throw new Outgrown("its " + rows + " rows are over its limit of " + limit + ". " + advice);
        }
        if (rows > limit * 0.9) {
            report.add("Its rows are near its limit of " + limit + ". " + advice);
        }
        return stated.orElse(RowPins.publicCap(limit));
    }

    private static DuckDbMemory memoryOf(PartySettings settings) {
        if (settings.memoryMib().isEmpty()) {
            return DuckDbMemory.ofContainer();
        }
        long mebibytes = settings.memoryMib().getAsLong();
        if (mebibytes < DuckDbMemory.LEAST >> 20 || mebibytes > Integer.MAX_VALUE) {
            throw new SetupException("sotto.party.memory-mib must be from " + (DuckDbMemory.LEAST >> 20) + " to "
                    + Integer.MAX_VALUE + ", not " + mebibytes + ".");
        }
        return DuckDbMemory.of(mebibytes << 20);
    }
}
