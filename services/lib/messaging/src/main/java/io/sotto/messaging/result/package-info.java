/** The result document: what the parties sign of it, and how their reports become one. */
@NullMarked
package io.sotto.messaging.result;

import org.jspecify.annotations.NullMarked;
