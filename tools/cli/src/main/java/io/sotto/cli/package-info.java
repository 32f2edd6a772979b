/** The {@code sotto} command: its entry point, and how every subcommand prints and fails. */
@NullMarked
package io.sotto.cli;

import org.jspecify.annotations.NullMarked;
