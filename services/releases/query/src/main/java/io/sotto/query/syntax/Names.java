package io.sotto.query.syntax;

import io.sotto.dataset.Spelling;

/** Turns quoted names and strings into the text that they stand for. */
final class Names {
    private Names() {}

    static String unquote(String name) {
        String quote = name.isEmpty() ? "" : name.substring(0, 1);
        boolean quoted = name.length() >= 2 && "\"`'".contains(quote) && name.endsWith(quote);
        return Spelling.composed(quoted ? name.substring(1, name.length() - 1).replace(quote + quote, quote) : name);
    }
}
