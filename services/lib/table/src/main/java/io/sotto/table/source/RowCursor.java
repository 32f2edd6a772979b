package io.sotto.table.source;

import org.jspecify.annotations.Nullable;

/** One pass over a source's rows, without its blank lines. Failures are {@link SourceException}s. */
public interface RowCursor extends AutoCloseable {
    /** The next row, or null after the last. */
    @Nullable
    RawRow next();

    @Override
    void close();
}
