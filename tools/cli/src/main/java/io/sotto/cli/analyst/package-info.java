/** The commands that talk to a gateway. */
@NullMarked
package io.sotto.cli.analyst;

import org.jspecify.annotations.NullMarked;
