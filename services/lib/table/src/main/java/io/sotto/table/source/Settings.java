package io.sotto.table.source;

import com.fasterxml.jackson.databind.node.TextNode;
import io.sotto.dataset.DatasetException;
import io.sotto.dataset.YamlValue;
import io.sotto.table.cell.DateStyle;
import io.sotto.table.cell.DecimalMark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What is known so far about a table's format. Immutable. */
public final class Settings {
    public static final Settings NONE = new Settings(new EnumMap<>(Setting.class));

    private static final String VERSION = "1";

    private final EnumMap<Setting, String> values;

    private Settings(EnumMap<Setting, String> values) {
        this.values = values;
    }

    /** The settings in a map from their keys. */
    public static Settings of(Map<String, String> byKey) {
        Settings settings = NONE;
        for (Map.Entry<String, String> entry : byKey.entrySet()) {
            settings = settings.with(Setting.valueOf(entry.getKey().toUpperCase(Locale.ROOT)), entry.getValue());
        }
        return settings;
    }

    /** The settings in a YAML file; none if there is no such file. */
    public static Settings read(Path file) {
        if (Files.notExists(file)) {
            return NONE;
        }
        try {
            YamlValue top = YamlValue.read(file);
            top.optional("version")
                    .filter(version -> !version.text().equals(VERSION))
                    .ifPresent(version -> {
                        throw version.error("this Sotto reads version " + VERSION + ", not " + version.text() + ".");
                    });
            top.allowOnly(
                    Stream.concat(Stream.of("version"), Setting.keys().stream()).toList());
            Settings settings = NONE;
            for (Setting setting : Setting.values()) {
                Optional<YamlValue> value = top.optional(setting.key());
                if (value.isPresent()) {
                    settings = settings.withValueAt(setting, value.get());
                }
            }
            return settings;
        } catch (DatasetException e) {
            throw new SourceException(String.valueOf(e.getMessage()));
        }
    }

    public String toYaml() {
        StringBuilder yaml = new StringBuilder("version: " + VERSION + "\n");
        values.forEach((setting, value) -> yaml.append(setting.key())
                .append(": ")
                .append(
                        value.matches("\\w[\\w-]*")
                                ? value
                                : TextNode.valueOf(value).toString())
                .append('\n'));
        return yaml.toString();
    }

    /** By key, in the order of {@link Setting}. */
    public Map<String, String> toMap() {
        Map<String, String> map = new LinkedHashMap<>();
        values.forEach((setting, value) -> map.put(setting.key(), value));
        return map;
    }

    public Settings with(Setting setting, Object value) {
        EnumMap<Setting, String> changed = new EnumMap<>(values);
        changed.put(setting, setting.canonical(value.toString()));
        return new Settings(changed);
    }

    /** These settings, with the gaps filled from {@code fallback}. */
    public Settings over(Settings fallback) {
        EnumMap<Setting, String> merged = new EnumMap<>(fallback.values);
        merged.putAll(values);
        return new Settings(merged);
    }

    public boolean has(Setting setting) {
        return values.containsKey(setting);
    }

    public Optional<String> get(Setting setting) {
        return Optional.ofNullable(values.get(setting));
    }

    public boolean isOn(Setting setting) {
        return Boolean.parseBoolean(values.get(setting));
    }

    /** The lines above the header or, if there is none, above the first row. */
    public int skip() {
        return Integer.parseInt(values.getOrDefault(Setting.SKIP, "0"));
    }

    public DecimalMark decimalMark() {
        return DecimalMark.valueOf(
                values.getOrDefault(Setting.DECIMAL, "either").toUpperCase(Locale.ROOT));
    }

    public DateStyle dateStyle() {
        return DateStyle.valueOf(values.getOrDefault(Setting.DATES, "either").toUpperCase(Locale.ROOT));
    }

    char separator() {
        String name = values.getOrDefault(Setting.SEPARATOR, "comma");
        return Setting.SEPARATOR_NAMES.getOrDefault(name, name).charAt(0);
    }

    private Settings withValueAt(Setting setting, YamlValue value) {
        try {
            return with(setting, value.text());
        } catch (SourceException e) {
            throw value.error(String.valueOf(e.getMessage()));
        }
    }
}
