/** Measured figures as a table, a CSV file and a plot. */
@NullMarked
package io.sotto.benchmarks.report;

import org.jspecify.annotations.NullMarked;
