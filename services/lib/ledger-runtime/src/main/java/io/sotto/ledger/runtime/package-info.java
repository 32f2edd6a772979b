/** A ledger inside a Quarkus service. */
@NullMarked
package io.sotto.ledger.runtime;

import org.jspecify.annotations.NullMarked;
