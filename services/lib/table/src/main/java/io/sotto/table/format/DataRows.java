package io.sotto.table.format;

import io.sotto.dataset.Dataset;
import io.sotto.table.cell.Flaw;
import io.sotto.table.source.RawRow;
import io.sotto.table.source.RowCursor;
import io.sotto.table.source.Setting;
import io.sotto.table.source.Settings;
import io.sotto.table.source.Source;
import io.sotto.table.source.SourceException;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows below the header that line up with it. Whether a row does depends on that row and the header alone. */
public final class DataRows implements AutoCloseable {
    private final RowCursor cursor;
    private final Layout layout;
    private final ObjLongConsumer<Flaw> flaws;

    /** Tells {@code flaws} of each odd row and its line. */
    public DataRows(Dataset dataset, Source source, Settings settings, ObjLongConsumer<Flaw> flaws) {
        this.flaws = flaws;
        this.cursor = source.open(settings);
        try {
            this.layout = settings.isOn(Setting.HEADER)
                    ? Layout.underHeader(dataset, header(cursor))
                    : Layout.inOrder(dataset);
        } catch (SourceException e) {
            cursor.close();
            throw e;
        }
    }

    public Layout layout() {
        return layout;
    }

    public @Nullable RawRow next() {
        for (RawRow row = cursor.next(); row != null; row = cursor.next()) {
            Flaw flaw = row.flaw();
            if (flaw != null) {
                flaws.accept(flaw, row.line());
            }
            if (row.cells().isEmpty()) {
                continue;
            }
            if (!layout.fits(row)) {
                flaws.accept(Flaw.WRONG_WIDTH, row.line());
            } else if (layout.isHeader(row)) {
                flaws.accept(Flaw.REPEATED_HEADER, row.line());
            } else {
                return row;
            }
        }
        return null;
    }

    @Override
    public void close() {
        cursor.close();
    }

    private static RawRow header(RowCursor cursor) {
        RawRow header = cursor.next();
        if (header == null) {
            throw new SourceException("empty, without even its header. Did the export fail?");
        }
        return header;
    }
}
