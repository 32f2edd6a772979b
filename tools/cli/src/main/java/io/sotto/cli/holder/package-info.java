/** The commands that a data holder runs offline, on their own table. */
@NullMarked
package io.sotto.cli.holder;

import org.jspecify.annotations.NullMarked;
