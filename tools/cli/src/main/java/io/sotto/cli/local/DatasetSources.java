package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A dataset file, and the source of each party in order. */
public record DatasetSources(Path file, Dataset dataset, List<String> sources) {
    static final String NO_SOURCE = "none";

    /** Reads {@code F.yaml=a.csv,b.csv}. An empty place in the list is a party with no rows. */
    static DatasetSources parse(String argument) {
        int equals = argument.indexOf('=');
        // A path can hold an equals sign too, so the first one that ends an existing file is taken.
        for (int next = equals; next >= 0; next = argument.indexOf('=', next + 1)) {
            if (Files.isRegularFile(Path.of(argument.substring(0, next)))) {
                equals = next;
                break;
            }
        }
        if (equals < 1 || argument.substring(equals + 1).replace(",", "").isBlank()) {
            throw CommandFailure.badInput(
                    "--dataset takes a dataset file and each party's data file, as in visits.yaml=a.csv,b.csv,c.csv.");
        }
        return of(
                Path.of(argument.substring(0, equals)),
                Arrays.asList(argument.substring(equals + 1).split(",", -1)));
    }

    public static DatasetSources of(Path file, List<String> sources) {
        return new DatasetSources(
                file,
                DatasetFile.read(file),
                sources.stream().map(DatasetSources::resolve).toList());
    }

    private static String resolve(String source) {
        if (source.isEmpty()) {
            return NO_SOURCE;
        }
        if (source.startsWith("jdbc:")) {
            return source;
        }
        // The shell does not expand a tilde after a comma.
        Path path = source.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), source.substring(2))
                : Path.of(source);
        if (!Files.isRegularFile(path)) {
            throw CommandFailure.badInput("The data file " + source + " does not exist.");
        }
        return path.toAbsolutePath().toString();
    }
}
