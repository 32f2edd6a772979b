package io.sotto.core.arithmetic;

import io.sotto.core.session.Session;
import io.sotto.core.sharing.Shares;

/** A function that the parties compute on shares, giving one result for each argument and opening nothing. */
@FunctionalInterface
public interface SecretFunction {
    Shares apply(Session session, Shares arguments);
}
