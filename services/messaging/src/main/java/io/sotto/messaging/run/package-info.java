/** The channel of one run between the parties, under keys that die with it. */
@NullMarked
package io.sotto.messaging.run;

import org.jspecify.annotations.NullMarked;
