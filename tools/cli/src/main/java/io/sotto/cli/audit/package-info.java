/** The {@code sotto audit} command: the protocols that it runs, and its table, JSON and HTML reports. */
@NullMarked
package io.sotto.cli.audit;

import org.jspecify.annotations.NullMarked;
