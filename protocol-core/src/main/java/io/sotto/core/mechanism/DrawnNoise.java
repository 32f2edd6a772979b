package io.sotto.core.mechanism;

import io.sotto.core.Internal;
import io.sotto.core.sharing.Shares;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One party's shares of the noise for one release. Only {@link ReleaseNoise#release} can take them, and only once. */
@Internal
public final class DrawnNoise {
    private final String law;
    private final AtomicReference<@Nullable Shares> unused;

    DrawnNoise(String law, Shares shares) {
        this.law = law;
        this.unused = new AtomicReference<>(shares);
    }

    Shares take(String neededLaw) {
        Shares shares = unused.getAndSet(null);
        if (shares == null) {
            throw new IllegalStateException("this noise is used up: two releases with it would cancel it");
        }
        if (!law.equals(neededLaw)) {
            throw new IllegalArgumentException("this noise was drawn for other mechanisms");
        }
        return shares;
    }
}
