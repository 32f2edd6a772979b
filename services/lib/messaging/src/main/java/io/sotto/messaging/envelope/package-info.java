/** The one kind of record on the inbox topics: a clear header and a sealed chunk. */
@NullMarked
package io.sotto.messaging.envelope;

import org.jspecify.annotations.NullMarked;
