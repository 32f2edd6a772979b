package io.sotto.core.session;

import io.sotto.core.Internal;
import io.sotto.core.field.BitVector;
import io.sotto.core.field.PrimeVector;

/**
 * For audits: a {@link Channel} that also implements this is told the values that its own party holds in the clear.
 * They are secrets, so a channel that carries real data must not implement it.
 */
@Internal
public interface Witness {
    default void input(PrimeVector own) {}

    default void input(BitVector own) {}

    default void opened(PrimeVector values) {}

    default void opened(BitVector values) {}
}
