package io.sotto.dataset;

import io.sotto.core.accounting.PrivacyCost;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads dataset files strictly: a mistyped key could otherwise weaken the guarantee unseen. */
public final class DatasetFile {
    static final int VERSION = 1;

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]{0,63}");
    private static final BigDecimal MAX_EPSILON = new BigDecimal("1e12");
    private static final List<String> KEYS =
            List.of("version", "name", "budget", "privacy_unit", "max_rows_per_holder", "missing", "columns");

    private DatasetFile() {}

    /** Reads a file; any fault is a {@link DatasetException}. */
    public static Dataset read(Path file) {
        return dataset(YamlValue.read(file));
    }

    /** Reads YAML, or the JSON of {@link #canonicalJson}; any fault is a {@link DatasetException}. */
    public static Dataset parse(String yaml) {
        return dataset(YamlValue.parse("dataset file", yaml));
    }

    /** The dataset in the file's own shape. Equal datasets give equal text, and only they do. */
    public static String canonicalJson(Dataset dataset) {
        return DatasetJson.of(dataset).toString();
    }

    private static Dataset dataset(YamlValue top) {
        top.optional("version").ifPresent(version -> {
            if (!version.text().equals(Integer.toString(VERSION))) {
                throw version.error("this Sotto reads version %d, not %s.".formatted(VERSION, version.text()));
            }
        });
        top.allowOnly(KEYS);
        String name = name(top.required("name", "visits"));
        YamlValue budget = top.required("budget", "{epsilon: 10, delta: 1e-6}");
        budget.allowOnly(List.of("epsilon", "delta", "composition"));
        Composition composition = budget.optional("composition")
                .map(value -> Composition.valueOf(
                        value.oneOf(List.of("basic", "zcdp")).toUpperCase(Locale.ROOT)))
                .orElse(Composition.BASIC);
        List<String> missing = top.optional("missing").stream()
                .flatMap(list -> list.items().stream())
                .map(YamlValue::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        List<Column> columns =
                ColumnDeclarations.read(top.required("columns", "{age: {type: integer, min: 0, max: 110}}"), missing);
        return new Dataset(
                name,
                new PrivacyCost(epsilon(budget), delta(budget)),
                composition,
                top.optional("privacy_unit").map(unit -> privacyUnit(unit, columns)),
                count(top.optional("max_rows_per_holder")),
                missing,
                columns);
    }

    private static String name(YamlValue name) {
        if (!NAME.matcher(name.text()).matches()) {
            throw name.error("'%s' cannot name a dataset. Use 1 to 64 of A-Z, a-z, 0-9, _ and -, not starting with -."
                    .formatted(name.text()));
        }
        return name.text();
    }

    private static BigDecimal epsilon(YamlValue budget) {
        YamlValue epsilon = budget.required("epsilon", "10");
        if (epsilon.number().signum() <= 0 || epsilon.number().compareTo(MAX_EPSILON) > 0) {
            throw epsilon.error("must be above 0 and at most 1e12, not " + epsilon.text() + ".");
        }
        return epsilon.number();
    }

    private static BigDecimal delta(YamlValue budget) {
        String tooSmall = "every release charges a delta of 2^-50 (8.9e-16) for its finite sampler, so a budget with"
                + " less could answer nothing. Set one such as delta: 1e-9.";
        YamlValue delta = budget.optional("delta").orElseThrow(() -> budget.error("'delta' is missing: " + tooSmall));
        if (delta.number().compareTo(PrivacyCost.SAMPLER_DELTA) < 0) {
            throw delta.error(delta.text() + " is too small: " + tooSmall);
        }
        if (delta.number().compareTo(BigDecimal.ONE) >= 0) {
            throw delta.error("must be below 1, not " + delta.text() + ". Keep it well under 1 / (number of people).");
        }
        return delta.number();
    }

    private static PrivacyUnit privacyUnit(YamlValue unit, List<Column> columns) {
        unit.allowOnly(List.of("column", "max_rows", "max_holders"));
        YamlValue name = unit.required("column", "patient");
        Column column = columns.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name.text()))
                .findFirst()
                .orElseThrow(() -> name.error("'%s' is not a declared column. %s"
                        .formatted(
                                name.text(),
                                Spelling.nearest(
                                                name.text(),
                                                columns.stream()
                                                        .map(Column::name)
                                                        .toList())
                                        .map(near -> "Did you mean '" + near + "'?")
                                        .orElse("Declare it with {type: id}."))));
        if (!(column.type() instanceof ColumnType.Id)) {
            throw name.error("'" + column.name() + "' says who a person is, so declare it with {type: id}.");
        }
        return new PrivacyUnit(
                column.name(), count(unit.required("max_rows", "4")), count(unit.optional("max_holders")));
    }

    private static OptionalInt count(Optional<YamlValue> value) {
        return value.stream().mapToInt(DatasetFile::count).findAny();
    }

    private static int count(YamlValue value) {
        return (int) value.wholeNumber(1, Integer.MAX_VALUE);
    }
}
