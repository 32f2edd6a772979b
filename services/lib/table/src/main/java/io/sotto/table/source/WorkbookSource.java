package io.sotto.table.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook, streamed. A formula gives the value that was saved with it. */
record WorkbookSource(Path file) implements Source {
    /** The workbook's distinct texts are the one part that is held in memory. */
    private static final long MAX_SHARED_TEXT_BYTES = 128 << 20;

    @Override
    public String kind() {
        return "xlsx";
    }

    @Override
    public List<Settings> candidates(Settings known) {
        if (known.has(Setting.SHEET)) {
            return List.of(known);
        }
        try (ReadableWorkbook workbook = workbook()) {
            return workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(sheet -> known.with(Setting.SHEET, sheet.getName()))
                    .toList();
        } catch (IOException e) {
            throw damaged();
        }
    }

    @Override
    public RowCursor open(Settings settings) {
        String name = settings.get(Setting.SHEET).orElseThrow().strip();
        Rows rows = new Rows(workbook(), settings.skip());
        try {
            rows.start(name);
            return rows;
        } catch (SourceException e) {
            rows.close();
            throw e;
        }
    }

    private ReadableWorkbook workbook() {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream()
                    .anyMatch(part ->
                            part.getName().endsWith("sharedStrings.xml") && part.getSize() > MAX_SHARED_TEXT_BYTES)) {
                throw new SourceException("the workbook holds over 128 MiB of text. Save the sheet as CSV.");
            }
            boolean styled = zip.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
        } catch (SourceException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged();
        }
    }

    /** The reader's own messages can quote cells, so they are not passed on. */
    private static SourceException damaged() {
        return new SourceException(
                "a zip archive, but not a readable xlsx workbook. Unpack it, or save it as xlsx or CSV.");
    }

    private static final class Rows implements RowCursor {
        private final ReadableWorkbook workbook;
        private final int skip;
        private long line;
        private Iterator<Row> rows = List.<Row>of().iterator();

        Rows(ReadableWorkbook workbook, int skip) {
            this.workbook = workbook;
            this.skip = skip;
        }

        void start(String name) {
            Sheet sheet = workbook.getSheets()
                    .filter(candidate -> candidate.getName().strip().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> SourceException.ambiguous(
                            "there is no sheet '" + name + "'.",
                            Setting.SHEET,
                            "one of " + workbook.getSheets().map(Sheet::getName).toList()));
            try {
                rows = sheet.openStream().iterator();
            } catch (IOException | RuntimeException e) {
                throw damaged();
            }
        }

        @Override
        public @Nullable RawRow next() {
            try {
                while (rows.hasNext()) {
                    Row stored = rows.next();
                    // Row numbers are optional in the file.
                    line = Math.max(line + 1, stored.getRowNum());
                    RawRow row = WorkbookCells.of(stored, line);
                    if (line > skip && row.filledWidth() > 0) {
                        return row;
                    }
                }
                return null;
            } catch (RuntimeException e) {
                throw damaged();
            }
        }

        @Override
        public void close() {
            try {
                workbook.close();
            } catch (IOException e) {
                throw Location.unreadable(e);
            }
        }
    }
}
