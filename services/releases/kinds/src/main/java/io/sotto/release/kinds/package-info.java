/** The list of what can be asked. */
@NullMarked
package io.sotto.release.kinds;

import org.jspecify.annotations.NullMarked;
