/** A broker and party processes on this machine, and one timed run among them. */
@NullMarked
package io.sotto.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
