package io.sotto.core.variate;

import io.sotto.core.arithmetic.FixedPoint;
import io.sotto.core.arithmetic.SecretFunction;
import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;

/**
 * Draws from any law whose inverse distribution function the caller can compute on shares. For a law that is known by
 * its density, see {@link DensityInversion}.
 */
public record Inversion(FixedPoint format, SecretFunction inverseCdf) {
    /**
     * Independent draws: the function at {@link Uniform#fractions}. If it were exact, their distribution function would
     * be within one unit of the law's. Tails of smaller mass are cut.
     */
    public Shares draw(Session session, int count) {
        return inverseCdf.apply(session, Uniform.fractions(session, format, count));
    }
}
