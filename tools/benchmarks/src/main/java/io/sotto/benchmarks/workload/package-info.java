/** What the parties compute, which part of it is timed, and how each result is checked. */
@NullMarked
package io.sotto.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
