/** The local federation: the real services and a real broker, as separate processes on loopback ports. */
@NullMarked
package io.sotto.cli.local;

import org.jspecify.annotations.NullMarked;
