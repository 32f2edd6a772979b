/** What every subcommand shows: text, tables, bars and failures. */
@NullMarked
package io.sotto.cli.terminal;

import org.jspecify.annotations.NullMarked;
