/** Files and databases as rows of text, and the settings that say how to split them. */
@NullMarked
package io.sotto.table.source;

import org.jspecify.annotations.NullMarked;
