/** The names of runs, attempts, analysts and datasets, each a type so that none is taken for another. */
@NullMarked
package io.sotto.messaging.id;

import org.jspecify.annotations.NullMarked;
