package io.sotto.dataset;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the {@code columns} section of a dataset file. */
final class ColumnDeclarations {
    static final int MAX_COLUMNS = 2_000;

    private static final int MAX_NAME_LENGTH = 256;
    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_SCALE = 18;
    private static final List<String> TYPES =
            List.of("id", "integer", "decimal", "category", "boolean", "date", "text");

    private ColumnDeclarations() {}

    static List<Column> read(YamlValue section, List<String> missing) {
        Map<String, YamlValue> entries = section.entries();
        if (entries.isEmpty() || entries.size() > MAX_COLUMNS) {
            throw section.error("declare from 1 to %d columns, not %d.".formatted(MAX_COLUMNS, entries.size()));
        }
        Set<String> missingWords = missing.stream().map(Spelling::fold).collect(Collectors.toSet());
        Map<String, String> names = new HashMap<>();
        List<Column> columns = new ArrayList<>();
        entries.forEach((name, column) -> {
            if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
                throw column.error("a column's name needs from 1 to " + MAX_NAME_LENGTH + " characters.");
            }
            String twin = names.put(Spelling.fold(name), name);
            if (twin != null) {
                throw column.error("differs from '" + twin + "' only in letter case or spacing. Rename one.");
            }
            String source = column.optional("source").map(YamlValue::text).orElse(name);
            if (source.isEmpty()) {
                throw column.error("'source' is empty. Give the header in the holders' files, or leave the key out.");
            }
            columns.add(new Column(name, source, type(column, missingWords)));
        });
        return columns;
    }

    private static ColumnType type(YamlValue column, Set<String> missing) {
        allow(column, "min", "max", "scale", "values", "max_length");
        String type = column.required("type", "integer").oneOf(TYPES);
        if (type.equals("boolean")) {
            allow(column);
        }
        return switch (type) {
            case "id" -> new ColumnType.Id(maxLength(column));
            case "boolean" -> new ColumnType.Bool();
            case "integer" -> integer(column);
            case "decimal" -> decimal(column);
            case "category" -> category(column, missing);
            case "date" -> date(column);
            default -> new ColumnType.Text(maxLength(column));
        };
    }

    private static int maxLength(YamlValue column) {
        allow(column, "max_length");
        return column.optional("max_length")
                .map(length -> (int) length.wholeNumber(1, ColumnType.MAX_TEXT_LENGTH))
                .orElse(ColumnType.MAX_TEXT_LENGTH);
    }

    private static ColumnType integer(YamlValue column) {
        allow(column, "min", "max");
        long min = column.required("min", "0").wholeNumber(-Long.MAX_VALUE, Long.MAX_VALUE);
        long max = column.required("max", "100").wholeNumber(-Long.MAX_VALUE, Long.MAX_VALUE);
        requireOrder(column, min, max);
        return new ColumnType.Int(min, max);
    }

    private static ColumnType decimal(YamlValue column) {
        allow(column, "min", "max", "scale");
        int scale = (int)
                column.required("scale", "2 (the digits kept after the point)").wholeNumber(0, MAX_SCALE);
        long min = units(column.required("min", "0"), scale);
        long max = units(column.required("max", "100"), scale);
        requireOrder(column, min, max);
        return new ColumnType.Decimal(min, max, scale);
    }

    private static long units(YamlValue bound, int scale) {
        BigDecimal units = bound.number().movePointRight(scale);
        if (units.stripTrailingZeros().scale() > 0) {
            throw bound.error("%s has more decimals than scale %d keeps. Round it, or raise the scale."
                    .formatted(bound.text(), scale));
        }
        if (units.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw bound.error("%s does not fit in 64 bits at scale %d. Narrow the bounds, or lower the scale."
                    .formatted(bound.text(), scale));
        }
        return units.longValueExact();
    }

    private static ColumnType category(YamlValue column, Set<String> missing) {
        allow(column, "values");
        YamlValue list = column.required("values", "[Female, Male]");
        List<YamlValue> items = list.items();
        if (items.isEmpty() || items.size() > MAX_VALUES) {
            throw list.error("list from 1 to %d values, not %d.".formatted(MAX_VALUES, items.size()));
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (YamlValue item : items) {
            String value = item.text();
            String folded = Spelling.fold(value);
            if (folded.isEmpty() || missing.contains(folded)) {
                throw item.error("'" + value + "' means a missing value, so no row could have it. Remove it.");
            }
            String twin = values.put(folded, value);
            if (twin != null) {
                throw item.error("'%s' and '%s' are one value, as letter case and spacing are ignored. Remove one."
                        .formatted(twin, value));
            }
        }
        return new ColumnType.Category(List.copyOf(values.values()));
    }

    private static ColumnType date(YamlValue column) {
        allow(column, "min", "max");
        LocalDate min = day(column.required("min", "2020-01-01"));
        LocalDate max = day(column.required("max", "2030-12-31"));
        requireOrder(column, min.toEpochDay(), max.toEpochDay());
        return new ColumnType.Date(min, max);
    }

    private static LocalDate day(YamlValue bound) {
        String problem = "'" + bound.text() + "' is not a date in the years 1 to 9999. Write it like 2024-12-31.";
        try {
            LocalDate day = LocalDate.parse(bound.text());
            if (day.getYear() < 1 || day.getYear() > 9999) {
                throw bound.error(problem);
            }
            return day;
        } catch (DateTimeParseException e) {
            throw bound.error(problem);
        }
    }

    private static void requireOrder(YamlValue column, long min, long max) {
        if (min > max) {
            throw column.error("min is above max. Swap them.");
        }
    }

    private static void allow(YamlValue column, String... keys) {
        column.allowOnly(
                Stream.concat(Stream.of("type", "source"), Stream.of(keys)).toList());
    }
}
