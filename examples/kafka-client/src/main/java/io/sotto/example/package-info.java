/** An analyst's Kafka client. */
@NullMarked
package io.sotto.example;

import org.jspecify.annotations.NullMarked;
