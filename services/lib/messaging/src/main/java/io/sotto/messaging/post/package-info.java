/** Letters: sealed messages between any two members, with questions repeated until they are answered. */
@NullMarked
package io.sotto.messaging.post;

import org.jspecify.annotations.NullMarked;
