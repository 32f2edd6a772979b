/** Shamir sharing, and what one party can do with its shares without talking to the others. */
@NullMarked
package io.sotto.core.sharing;

import org.jspecify.annotations.NullMarked;
