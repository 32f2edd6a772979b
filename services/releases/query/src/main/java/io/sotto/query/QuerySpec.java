package io.sotto.query;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What an analyst asks for. Nothing here is checked until it is planned. As JSON it is a run's content, which ledgers keep.
 *
 * @param epsilon the cost of the whole query
 * @param mechanism the name of the noise; absent means the most accurate one that the cost allows
 */
public record QuerySpec(
        String sql,
        BigDecimal epsilon,
        @Nullable BigDecimal delta,
        @Nullable String mechanism) {}
