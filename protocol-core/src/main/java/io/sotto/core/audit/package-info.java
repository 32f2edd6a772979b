/** Tests a protocol from the outside: whether it is oblivious to its seeds, and what an insider learns from a run. */
@NullMarked
package io.sotto.core.audit;

import org.jspecify.annotations.NullMarked;
