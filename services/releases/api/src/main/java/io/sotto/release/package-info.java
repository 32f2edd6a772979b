/** A kind of release, as the services see it. */
@NullMarked
package io.sotto.release;

import org.jspecify.annotations.NullMarked;
