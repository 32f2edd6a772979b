package io.sotto.table.source;

import java.util.List;

/** A table that can be read from the start any number of times. */
public interface Source {
    /** The value of {@link Setting#KIND}. */
    String kind();

    /** Each plausible way to split the source into rows and cells that agrees with {@code known}, likeliest first. */
    List<Settings> candidates(Settings known);

    /** The rows after the lines that the settings skip, header included. */
    RowCursor open(Settings settings);
}
