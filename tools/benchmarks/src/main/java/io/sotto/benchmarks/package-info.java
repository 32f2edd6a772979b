/** The command behind benchmarks/run. */
@NullMarked
package io.sotto.benchmarks;

import org.jspecify.annotations.NullMarked;
