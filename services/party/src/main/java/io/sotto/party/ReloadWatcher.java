package io.sotto.party;

import io.quarkus.runtime.Startup;
import io.sotto.dataset.Dataset;
import io.sotto.ledger.runtime.LedgerSettings;
import io.sotto.messaging.format.ReloadRequests;
import io.sotto.messaging.message.DatasetCatalog;
import io.sotto.messaging.post.Threads;
import io.sotto.table.TableException;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Reads the sources again when {@code sotto reload} asks. */
@Startup
@Singleton
final class ReloadWatcher {
    private static final Logger LOG = Logger.getLogger(ReloadWatcher.class);

    private final DatasetCatalog catalog;
    private final HolderTables tables;
    private final ReloadRequests requests;
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(Threads.named("sotto-reload"));

    ReloadWatcher(DatasetCatalog catalog, HolderTables tables, LedgerSettings state) {
        this.catalog = catalog;
        this.tables = tables;
        this.requests = new ReloadRequests(state.directory());
        var unused = watcher.scheduleWithFixedDelay(this::serve, 0, 500, TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        watcher.shutdownNow();
    }

    private void serve() {
        try {
            requests.serve(this::reload);
        } catch (IOException | RuntimeException failure) {
            LOG.error("A request to reload could not be served", failure);
        }
    }

    private ReloadRequests.Report reload(Optional<String> grown) {
        Optional<Dataset> approved = grown.flatMap(catalog::find);
        if (grown.isPresent() && approved.isEmpty()) {
            return new ReloadRequests.Report(false, List.of("There is no dataset '" + grown.get() + "' to approve."));
        }
        boolean loaded = true;
        List<String> lines = new ArrayList<>();
        for (Dataset dataset : catalog.all()) {
            try {
                lines.addAll(tables.load(dataset, approved.equals(Optional.of(dataset))));
            } catch (TableException | HolderTables.Outgrown refused) {
                loaded = false;
                lines.add(dataset.name() + ": " + refused.getMessage());
                tables.rowCap(dataset).ifPresent(cap -> lines.add(dataset.name() + ": The earlier rows still serve."));
            }
        }
        return new ReloadRequests.Report(loaded, lines);
    }
}
