/** The dataset file that the parties agree on. Everything here is public. */
@NullMarked
package io.sotto.dataset;

import org.jspecify.annotations.NullMarked;
