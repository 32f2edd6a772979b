/** The channel of one run between the parties, under keys that are never stored. */
@NullMarked
package io.sotto.messaging.run;

import org.jspecify.annotations.NullMarked;
