package io.sotto.core.variate;

import io.sotto.core.Internal;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;

/** Draws integers that are independent of each other and of all that is opened, however many are drawn together. */
@Internal
public interface Sampler {
    /** Samplers with the same text draw from the very same finite law. It is the same on every JVM. */
    String law();

    Shares draw(Session session, int count);
}
