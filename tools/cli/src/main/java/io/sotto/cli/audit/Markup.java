package io.sotto.cli.audit;

import java.util.Locale;

/** Fills HTML templates. Every string is escaped, so text stays text. */
final class Markup {
    private final StringBuilder html = new StringBuilder();

    /** Each {@code {}} takes the next value: text, a number, or other markup. */
    Markup add(String template, Object... values) {
        String[] pieces = template.split("\\{}", -1);
        if (pieces.length != values.length + 1) {
            throw new IllegalArgumentException("the template has no place for " + values.length + " values");
        }
        html.append(pieces[0]);
        for (int index = 0; index < values.length; index++) {
            html.append(render(values[index])).append(pieces[index + 1]);
        }
        return this;
    }

    @Override
    public String toString() {
        return html.toString();
    }

    private static String render(Object value) {
        if (value instanceof Double coordinate) {
            return String.format(Locale.ROOT, "%.1f", coordinate);
        }
        return value instanceof Markup
                ? value.toString()
                : value.toString()
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;");
    }
}
