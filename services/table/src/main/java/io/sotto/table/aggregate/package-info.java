/** Runs a plan's statements on a holder's rows. */
@NullMarked
package io.sotto.table.aggregate;

import org.jspecify.annotations.NullMarked;
