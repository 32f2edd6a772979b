/** JMH benchmarks of the loops in which a party spends its time. */
@NullMarked
package io.sotto.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
