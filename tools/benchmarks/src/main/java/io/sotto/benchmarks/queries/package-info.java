/** Times the whole product, from an analyst's HTTP request to the answer. */
@NullMarked
package io.sotto.benchmarks.queries;

import org.jspecify.annotations.NullMarked;
