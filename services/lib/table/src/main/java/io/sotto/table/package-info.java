/** A holder's private rows: loading them for a party, and showing their holder how they are read. */
@NullMarked
package io.sotto.table;

import org.jspecify.annotations.NullMarked;
