/** Vectors over the prime field 2^127-1 and over bit-sliced GF(2^k), in flat arrays of longs. */
@NullMarked
package io.sotto.core.field;

import org.jspecify.annotations.NullMarked;
