package io.sotto.messaging.message;

import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.SetupException;
import io.sotto.messaging.id.DatasetId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The dataset files that one service holds, with the digests by which services compare them. */
public final class DatasetCatalog {
    private final Map<String, Dataset> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> digests = new TreeMap<>();

    public DatasetCatalog(List<Dataset> datasets) {
        for (Dataset dataset : datasets) {
            if (byName.put(dataset.name(), dataset) != null) {
                throw new SetupException("Two dataset files are named '" + dataset.name() + "'. Keep one of them.");
            }
            digests.put(dataset.name(), Digests.hex(DatasetFile.canonicalJson(dataset)));
        }
    }

    /** Every .yaml and .yml file in the directory. */
    public static DatasetCatalog read(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            List<Dataset> datasets = files.filter(
                            file -> file.getFileName().toString().matches("(?i)[^.].*\\.ya?ml"))
                    .map(DatasetFile::read)
                    .toList();
            if (datasets.isEmpty()) {
                throw new SetupException("The directory " + directory + " has no dataset file (*.yaml).");
            }
            return new DatasetCatalog(datasets);
        } catch (IOException unreadable) {
            throw new SetupException("The dataset directory " + directory + " cannot be read: " + unreadable);
        }
    }

    public List<Dataset> all() {
        return List.copyOf(byName.values());
    }

    public Optional<Dataset> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Map<String, String> digests() {
        return Map.copyOf(digests);
    }

    public String digestOf(Dataset dataset) {
        return Objects.requireNonNull(digests.get(dataset.name()));
    }

    /** The request's dataset, or a {@link Refusal} if {@code service}, whose catalog this is, holds another. */
    public Dataset agreedWith(RunRequest request, String service) {
        if (!request.datasetDigest().equals(digests.get(request.dataset().text()))) {
            throw new Refusal(differs(service, request.dataset()));
        }
        return find(request.dataset().text()).orElseThrow();
    }

    public static Problem differs(String service, DatasetId dataset) {
        return Problem.of(
                503,
                service + " does not hold the gateway's dataset file for '" + dataset
                        + "'. Give every service the same file, and restart it.");
    }
}
