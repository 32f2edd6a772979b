/** Drafts a dataset file from a holder's table, for the holder to finish. */
@NullMarked
package io.sotto.table.draft;

import org.jspecify.annotations.NullMarked;
