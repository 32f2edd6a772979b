/** Durable spending, on SQLite or PostgreSQL. The accountant and each party keep a ledger of their own. */
@NullMarked
package io.sotto.ledger;

import org.jspecify.annotations.NullMarked;
