/** Random values that the parties draw together from fair coins, and that stay shared. */
@NullMarked
package io.sotto.core.variate;

import org.jspecify.annotations.NullMarked;
