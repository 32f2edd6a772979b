/** All that is public below this package is promised, unless it is marked {@link io.sotto.core.Internal}. */
@NullMarked
package io.sotto.core;

import org.jspecify.annotations.NullMarked;
