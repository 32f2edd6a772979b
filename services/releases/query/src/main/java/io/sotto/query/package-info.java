/** Turns an analyst's request into a {@link io.sotto.query.Plan}, from public facts alone. */
@NullMarked
package io.sotto.query;

import org.jspecify.annotations.NullMarked;
