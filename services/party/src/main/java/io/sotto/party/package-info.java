/** One organisation's service. It trusts no other for a plan, a cost or its budget. */
@NullMarked
package io.sotto.party;

import org.jspecify.annotations.NullMarked;
