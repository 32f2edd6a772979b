/** Turns released numbers into the rows of an answer. It is post-processing alone, so it costs no privacy. */
@NullMarked
package io.sotto.query.answer;

import org.jspecify.annotations.NullMarked;
