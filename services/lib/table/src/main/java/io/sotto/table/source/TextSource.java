package io.sotto.table.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** CSV, TSV and their kin, plain or gzipped. */
record TextSource(Path file, boolean gzipped) implements Source {
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\1* *");

    @Override
    public String kind() {
        return "text";
    }

    @Override
    public List<Settings> candidates(Settings known) {
        try {
            Settings encoded = known.has(Setting.ENCODING) ? known : known.with(Setting.ENCODING, detectEncoding());
            Settings settings = known.has(Setting.SKIP) && known.has(Setting.SEPARATOR)
                    ? encoded
                    : encoded.over(separatorLine(encoded));
            List<Settings> separated = settings.has(Setting.SEPARATOR)
                    ? List.of(settings)
                    : Stream.of("comma", "semicolon", "tab", "pipe")
                            .map(name -> settings.with(Setting.SEPARATOR, name))
                            .toList();
            if (settings.has(Setting.MULTILINE)) {
                return separated;
            }
            boolean possible = hasLineWithOddQuotes(settings);
            return separated.stream()
                    .map(candidate -> candidate.with(Setting.MULTILINE, possible && cellsSpanLines(candidate)))
                    .toList();
        } catch (IOException e) {
            throw Location.unreadable(e);
        }
    }

    @Override
    public TextRows open(Settings settings) {
        try {
            return new TextRows(lines(settings), settings);
        } catch (IOException e) {
            throw Location.unreadable(e);
        }
    }

    private Charset detectEncoding() throws IOException {
        try (InputStream in = bytes()) {
            return Encodings.detect(in);
        }
    }

    /** What a first line such as {@code sep=;} declares. */
    private Settings separatorLine(Settings settings) throws IOException {
        try (Lines lines = lines(settings)) {
            Matcher declared = SEPARATOR_LINE.matcher(Objects.requireNonNullElse(lines.next(), ""));
            return declared.matches() ? Settings.NONE.with(Setting.SEPARATOR, declared.group(1)) : Settings.NONE;
        }
    }

    private boolean hasLineWithOddQuotes(Settings settings) throws IOException {
        try (Lines lines = lines(settings)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (TextRows.hasOddQuotes(line)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** True if the whole file is well quoted, and some record's lines could not each be a row. */
    private boolean cellsSpanLines(Settings settings) {
        char separator = settings.separator();
        long doubtfulLine = 0;
        boolean spans = false;
        try (TextRows rows = open(settings.with(Setting.MULTILINE, true))) {
            for (RawRow row = rows.next(); row != null; row = rows.next()) {
                String text = rows.recordText();
                int separators = row.cells().size() - 1;
                if (!spans && (text.contains("\n") || text.contains("\r"))) {
                    spans = separators == 0
                            || text.lines()
                                    .anyMatch(line -> !line.isEmpty()
                                            && line.chars()
                                                            .filter(c -> c == separator)
                                                            .count()
                                                    < separators);
                    doubtfulLine = row.line();
                }
            }
        } catch (SourceException notWellQuoted) {
            return false;
        }
        if (!spans && doubtfulLine > 0) {
            throw SourceException.ambiguous(
                    "line " + doubtfulLine
                            + " opens a double quote that a later line closes, yet each line looks like a row.",
                    Setting.MULTILINE,
                    "true if cells hold line breaks, or false if the quotes are strays");
        }
        return spans;
    }

    private Lines lines(Settings settings) throws IOException {
        Charset charset = Charset.forName(settings.get(Setting.ENCODING).orElseThrow());
        try (InputStream in = bytes()) {
            Optional<Charset> declared = Encodings.declared(in.readNBytes(4));
            if (declared.isPresent() && !declared.get().equals(charset)) {
                throw SourceException.ambiguous(
                        "the file's byte-order mark contradicts the encoding " + charset + ".",
                        Setting.ENCODING,
                        declared.get().name());
            }
        }
        return new Lines(bytes(), charset);
    }

    private InputStream bytes() throws IOException {
        InputStream in = Files.newInputStream(file);
        try {
            return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
