/** Differentially private mechanisms on shared totals, each with its cost, and the release that opens their outputs. */
@NullMarked
package io.sotto.core.mechanism;

import org.jspecify.annotations.NullMarked;
