/** Works out how a table is written, once, and pins it. Only this package lets one row bear on another. */
@NullMarked
package io.sotto.table.format;

import org.jspecify.annotations.NullMarked;
