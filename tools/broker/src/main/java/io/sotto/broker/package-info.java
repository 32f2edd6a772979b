/** A single-node Apache Kafka for the local federation. */
@NullMarked
package io.sotto.broker;

import org.jspecify.annotations.NullMarked;
