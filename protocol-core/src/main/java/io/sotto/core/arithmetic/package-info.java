/** Circuits on shares. A number in binary is a list of rows of bits, lowest digit first, with one lane per number. */
@NullMarked
package io.sotto.core.arithmetic;

import org.jspecify.annotations.NullMarked;
