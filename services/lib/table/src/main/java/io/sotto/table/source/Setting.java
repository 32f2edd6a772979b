package io.sotto.table.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One fact about how a holder's table is written. */
public enum Setting {
    KIND("text", "xlsx", "parquet", "postgresql"),
    ENCODING,
    SEPARATOR,
    MULTILINE("true", "false"),
    SHEET,
    SKIP,
    HEADER("true", "false"),
    DECIMAL("point", "comma", "either"),
    DATES("dmy", "mdy", "ymd", "either", "excel", "excel1904");

    static final Map<String, String> SEPARATOR_NAMES =
            Map.of("comma", ",", "semicolon", ";", "tab", "\t", "pipe", "|", "space", " ");

    private static final Map<String, String> SYNONYMS =
            Map.of("yes", "true", "no", "false", ".", "point", ",", "comma");

    private final String choices;

    Setting(String... choices) {
        this.choices = String.join(", ", choices);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static List<String> keys() {
        return Arrays.stream(values()).map(Setting::key).toList();
    }

    /** The one spelling of a value that the holder typed. */
    String canonical(String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        return switch (this) {
            case SHEET -> value;
            case ENCODING -> encoding(value);
            case SEPARATOR -> separator(lower.equals("\\t") ? "\t" : SEPARATOR_NAMES.getOrDefault(lower, value));
            case SKIP -> checked(value, value.matches("\\d{1,6}"), "a number of lines");
            default -> {
                String choice = SYNONYMS.getOrDefault(lower, lower);
                checked(value, List.of(choices.split(", ")).contains(choice), "one of " + choices);
                yield choice;
            }
        };
    }

    private String separator(String character) {
        checked(
                character,
                character.matches("[\\t -~&&[^\"]]|\\p{P}(?<!\")"),
                "comma, semicolon, tab, pipe, space or one character");
        return SEPARATOR_NAMES.entrySet().stream()
                .filter(named -> named.getValue().equals(character))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(character);
    }

    private String encoding(String name) {
        try {
            Charset charset = Charset.forName(name);
            checked(
                    name,
                    Lines.canSplit(charset),
                    "an encoding that extends ASCII, or UTF-16LE, UTF-16BE, UTF-32LE or UTF-32BE");
            return charset.name();
        } catch (IllegalArgumentException e) {
            return checked(name, false, "an encoding such as UTF-8, windows-1252 or Shift_JIS");
        }
    }

    private String checked(String value, boolean valid, String expected) {
        if (!valid) {
            throw new SourceException("the setting '%s' must be %s, not '%s'.".formatted(key(), expected, value));
        }
        return value;
    }
}
