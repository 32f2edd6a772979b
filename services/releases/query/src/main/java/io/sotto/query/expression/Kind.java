package io.sotto.query.expression;

import java.util.Locale;

/** What an expression yields. Text is a {@code String}; every other kind is a {@code BigDecimal}. */
public enum Kind {
    INTEGER,
    DECIMAL,
    /** 0 or 1. */
    BOOLEAN,
    /** Days since 1970-01-01. */
    DATE,
    TEXT,
    /** The literal NULL, before its use gives it a kind. */
    NULL;

    public boolean isNumber() {
        return this == INTEGER || this == DECIMAL;
    }

    /** The word for messages. */
    public String label() {
        return this == NULL ? "NULL" : name().toLowerCase(Locale.ROOT);
    }
}
