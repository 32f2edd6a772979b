/** Why a query cannot be planned, and where in its text. Every refusal follows from public facts alone. */
@NullMarked
package io.sotto.query.refusal;

import org.jspecify.annotations.NullMarked;
