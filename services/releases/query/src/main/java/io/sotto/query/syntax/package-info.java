/** Reads SQL text into a small tree that holds only what Sotto understands. No other package sees the SQL parser. */
@NullMarked
package io.sotto.query.syntax;

import org.jspecify.annotations.NullMarked;
