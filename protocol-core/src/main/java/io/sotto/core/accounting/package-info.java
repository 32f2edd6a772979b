/** Privacy costs and their composition, in exact decimal arithmetic. */
@NullMarked
package io.sotto.core.accounting;

import org.jspecify.annotations.NullMarked;
