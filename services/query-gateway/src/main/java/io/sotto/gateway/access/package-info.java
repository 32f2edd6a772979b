/** Who is asking, and how often. */
@NullMarked
package io.sotto.gateway.access;

import org.jspecify.annotations.NullMarked;
