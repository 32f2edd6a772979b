/** The commands of a service's operator. */
@NullMarked
package io.sotto.cli.operator;

import org.jspecify.annotations.NullMarked;
