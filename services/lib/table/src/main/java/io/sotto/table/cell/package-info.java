/** What one cell's text means. Nothing here can see another cell. */
@NullMarked
package io.sotto.table.cell;

import org.jspecify.annotations.NullMarked;
