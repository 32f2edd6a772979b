/** Gives the names and functions of a query their meaning, and checks its types. */
@NullMarked
package io.sotto.query.binding;

import org.jspecify.annotations.NullMarked;
