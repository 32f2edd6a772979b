/** The interactive steps that all protocols are made of, over any transport. */
@NullMarked
package io.sotto.core.session;

import org.jspecify.annotations.NullMarked;
