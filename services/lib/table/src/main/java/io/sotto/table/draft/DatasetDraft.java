package io.sotto.table.draft;

import io.sotto.core.accounting.PrivacyCost;
import io.sotto.dataset.Column;
import io.sotto.dataset.ColumnType;
import io.sotto.dataset.Composition;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.Spelling;
import io.sotto.table.format.DataRows;
import io.sotto.table.format.FormatDetector;
import io.sotto.table.format.Headings;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A valid dataset file that fits a table's first rows, and the format in which they were read. */
public record DatasetDraft(String yaml, Settings settings) {
    public static final String WARNING =
            "This draft was made from private rows, but a dataset file is public. Bounds and"
                    + " categories must not be taken from private rows: replace each with what you would have written without seeing them.";

    private static final int SAMPLE_ROWS = 100_000;
    private static final int LONGEST_NAME = 60;
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF]");

    public static DatasetDraft of(String tableName, Source source, Settings known) {
        Headings headings = Headings.find(source, known);
        List<Column> asText = columns(headings);
        List<ColumnSample> samples = sample(dataset(asText, List.of()), source, headings.settings());
        List<String> missing = samples.stream()
                .flatMap(sample -> sample.missingWords().stream())
                .distinct()
                .toList();
        List<Column> columns = IntStream.range(0, asText.size())
                .mapToObj(i -> new Column(
                        asText.get(i).name(),
                        asText.get(i).source(),
                        samples.get(i).roughType()))
                .toList();
        Settings settings = FormatDetector.complete(dataset(columns, missing), source, headings.settings());

        StringBuilder yaml = new StringBuilder(
                "# " + WARNING.replace(". Bounds", ".\n# Bounds").replace(": replace", ":\n# replace") + "\n");
        yaml.append("name: ")
                .append(identifier(tableName, "data").replaceAll("[^a-z0-9_]", "_"))
                .append('\n');
        yaml.append("budget: {epsilon: 1, delta: 1e-9, composition: basic}   # for the holders to agree on\n");
        yaml.append(privacyUnit(columns));
        if (!missing.isEmpty()) {
            yaml.append(
                    missing.stream().map(ColumnSample::quoted).collect(Collectors.joining(", ", "missing: [", "]\n")));
        }
        yaml.append("columns:\n");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            boolean renamed = !Spelling.fold(column.source()).equals(column.name());
            yaml.append("  %s: {%s%s}\n"
                    .formatted(
                            column.name(),
                            samples.get(i).declaration(settings.decimalMark(), settings.dateStyle()),
                            renamed ? ", source: " + ColumnSample.quoted(column.source()) : ""));
        }
        return new DatasetDraft(yaml.toString(), settings);
    }

    @Override
    public String toString() {
        return "DatasetDraft";
    }

    static boolean isPrintable(String text) {
        return !UNPRINTABLE.matcher(text).find();
    }

    /** A column under a blank heading cannot be named, and is left out. */
    private static List<Column> columns(Headings headings) {
        boolean hasHeader = headings.settings().isOn(Setting.HEADER);
        Set<String> taken = new HashSet<>();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < headings.names().size(); i++) {
            String heading = headings.names().get(i).replaceAll("[\\x00-\\x20]+", " ");
            if (!isPrintable(heading)) {
                throw new SourceException("heading " + (i + 1) + " has control characters. Is this a table?");
            }
            if (!hasHeader || !heading.isEmpty()) {
                String base = identifier(heading, "column" + (i + 1));
                String name = base;
                for (int copy = 2; !taken.add(name); copy++) {
                    name = base + "_" + copy;
                }
                columns.add(new Column(name, hasHeader ? heading : name, new ColumnType.Text()));
            }
        }
        return columns;
    }

    private static List<ColumnSample> sample(Dataset dataset, Source source, Settings settings) {
        List<ColumnSample> samples = dataset.columns().stream()
                .map(column -> new ColumnSample(column.name()))
                .toList();
        try (DataRows rows = new DataRows(dataset, source, settings, (flaw, line) -> {})) {
            int seen = 0;
            for (RawRow row = rows.next(); row != null && seen++ < SAMPLE_ROWS; row = rows.next()) {
                for (int i = 0; i < samples.size(); i++) {
                    int position = rows.layout().position(i);
                    samples.get(i).add(row.cell(position), row.isTyped(position));
                }
            }
        }
        return samples;
    }

    private static String privacyUnit(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.type() instanceof ColumnType.Id)
                .findFirst()
                .map(id ->
                        "# Without a privacy_unit, one row is protected. If a person can have several, add one like:\n"
                                + "# privacy_unit: {column: " + id.name() + ", max_rows: 4}\n")
                .orElse(
                        "# One row is protected. If a person can have several, declare an id column and a privacy_unit.\n");
    }

    /** A name in snake case, which SQL takes without quotes. */
    private static String identifier(String text, String fallback) {
        String unaccented = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("(?<=[A-Za-z])\\p{M}+", "");
        String name = Spelling.fold(
                        unaccented.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT))
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_")
                .replaceAll("^_|_$", "");
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            return fallback;
        }
        return Character.isDigit(name.charAt(0)) ? "_" + name : name;
    }

    private static Dataset dataset(List<Column> columns, List<String> missing) {
        return new Dataset(
                "draft", PrivacyCost.ZERO, Composition.BASIC, Optional.empty(), OptionalInt.empty(), missing, columns);
    }
}
