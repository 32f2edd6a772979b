/** Requests from the request topic, and answers to the result topic. */
@NullMarked
package io.sotto.gateway.kafka;

import org.jspecify.annotations.NullMarked;
