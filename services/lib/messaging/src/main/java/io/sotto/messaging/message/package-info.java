/** What services say to each other, and the statements that they sign. */
@NullMarked
package io.sotto.messaging.message;

import org.jspecify.annotations.NullMarked;
