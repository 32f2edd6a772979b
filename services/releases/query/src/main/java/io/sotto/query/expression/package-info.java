/** Typed, total expressions. Each operation keeps its bounds, its value in Java and its DuckDB form side by side. */
@NullMarked
package io.sotto.query.expression;

import org.jspecify.annotations.NullMarked;
