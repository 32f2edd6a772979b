/** Differentially private logistic and linear regression over the rows of all parties. */
@NullMarked
package io.sotto.core.learning;

import org.jspecify.annotations.NullMarked;
