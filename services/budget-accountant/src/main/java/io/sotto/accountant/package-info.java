/** The budget accountant: it charges each run before it starts, and keeps how it ended. */
@NullMarked
package io.sotto.accountant;

import org.jspecify.annotations.NullMarked;
