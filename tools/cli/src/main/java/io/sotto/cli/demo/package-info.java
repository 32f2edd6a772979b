/** A short tour, on generated data. */
@NullMarked
package io.sotto.cli.demo;

import org.jspecify.annotations.NullMarked;
