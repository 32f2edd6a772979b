package io.sotto.table.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a holder's table is: a file's path or a PostgreSQL URL. */
public final class Location {
    private static final Pattern URL = Pattern.compile("(?is)jdbc:.*|.*\\w\\w://.*|.*password=.*");
    private static final String SETTINGS_SUFFIX = ".format.yaml";
    private static final int MAGIC_BYTES = 10;

    private final String text;

    public Location(String text) {
        this.text = text;
    }

    /** What messages call the table. Never has a password. */
    public String name() {
        return isUrl() ? "database table" : text;
    }

    /** A word to name a dataset after. */
    public String stem() {
        String last = isUrl() ? PostgresSource.of(text, column -> true).table() : String.valueOf(path().getFileName());
        return isUrl() ? last.substring(last.lastIndexOf('.') + 1) : last.replaceFirst("\\..*", "");
    }

    /** Where the holder states settings. */
    public String settingsAdvice() {
        return isUrl()
                ? "Settings go in the URL, as in &dates=dmy."
                : "Settings go in %s, as 'key: value' lines; check and describe also take them as --key value."
                        .formatted(text + SETTINGS_SUFFIX);
    }

    /** The settings in the file beside the data, or in the URL. */
    public Settings statedSettings() {
        return isUrl()
                ? PostgresSource.of(text, column -> true).statedSettings()
                : Settings.read(Path.of(path() + SETTINGS_SUFFIX));
    }

    /** Those of these settings that no row had a say in. A database names its columns itself. */
    public Settings givenByKind(Settings settings) {
        Map<String, String> given = new HashMap<>(settings.toMap());
        given.keySet()
                .retainAll((isUrl() ? Stream.of(Setting.KIND, Setting.SKIP, Setting.HEADER) : Stream.of(Setting.KIND))
                        .map(Setting::key)
                        .toList());
        return Settings.of(given);
    }

    /**
     * Tells a file's kind by its first bytes, whatever its name.
     *
     * @param wanted the column names worth fetching, where a source can leave the others out
     */
    public Source source(Predicate<String> wanted) {
        if (isUrl()) {
            return PostgresSource.of(text, wanted);
        }
        Path file = path();
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new SourceException("not a regular file. Name one file, not a directory or a pipe.");
        }
        String magic;
        try (InputStream in = Files.newInputStream(file)) {
            magic = HexFormat.of().formatHex(in.readNBytes(MAGIC_BYTES));
        } catch (IOException e) {
            throw unreadable(e);
        }
        if (magic.matches("50415231[01].*")) {
            return new ParquetSource(file, wanted);
        } else if (magic.startsWith("504b0304")) {
            return new WorkbookSource(file);
        } else if (magic.startsWith("d0cf11e0")) {
            throw new SourceException(
                    "an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV.");
        } else if (magic.matches("28b52ffd.*|fd377a58.*|425a68..314159265359|377abcaf.*")) {
            throw new SourceException("compressed with something other than gzip. Unpack it first.");
        }
        return new TextSource(file, magic.startsWith("1f8b"));
    }

    static SourceException unreadable(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new SourceException("no such file.");
        }
        return new SourceException(
                cause instanceof AccessDeniedException
                        ? "permission to read it is denied."
                        : "cannot be read to its end, so it may be damaged or cut short: " + cause.getMessage());
    }

    private boolean isUrl() {
        return URL.matcher(text).matches();
    }

    private Path path() {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new SourceException("not a path that this locale can spell. Try LC_ALL=C.UTF-8.");
        }
    }
}
