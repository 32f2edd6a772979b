/** Who is who: keys, the roster that pins them, signed statements, and analysts' tokens. */
@NullMarked
package io.sotto.messaging.identity;

import org.jspecify.annotations.NullMarked;
