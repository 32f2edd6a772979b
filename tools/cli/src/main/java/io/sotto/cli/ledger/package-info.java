/** An operator's commands on their own ledger. */
@NullMarked
package io.sotto.cli.ledger;

import org.jspecify.annotations.NullMarked;
