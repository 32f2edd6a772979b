package io.sotto.cli.operator;

import io.sotto.cli.terminal.CommandFailure;
import java.util.function.Supplier;

/** The records of an operator's files check their own fields. This reports their objections as bad input. */
final class Checked {
    private Checked() {}

    static <T> T input(String what, Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException refused) {
            throw CommandFailure.badInput(what + " is not valid: " + refused.getMessage() + ".");
        }
    }
}
