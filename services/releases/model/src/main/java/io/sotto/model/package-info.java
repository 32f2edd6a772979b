/** Plans a model from public facts, feeds it a holder's rows, and writes and applies the result. */
@NullMarked
package io.sotto.model;

import org.jspecify.annotations.NullMarked;
