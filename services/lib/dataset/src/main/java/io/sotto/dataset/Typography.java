package io.sotto.dataset;

/** Undoes what word processors and input methods do to ASCII. */
public final class Typography {
    private static final char FULL_WIDTH_FIRST = 0xFF01;
    private static final char FULL_WIDTH_LAST = 0xFF5E;

    private Typography() {}

    /** The text with ASCII digits, spaces, dashes and quotes, and without full-width forms. */
    public static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= 0x80) {
                characters[i] = plain(characters[i]);
            }
        }
        return new String(characters);
    }

    private static char plain(char c) {
        if (c >= FULL_WIDTH_FIRST && c <= FULL_WIDTH_LAST) {
            return (char) (c - FULL_WIDTH_FIRST + '!');
        }
        if (Character.isDigit(c)) {
            return Character.forDigit(Character.digit(c, 10), 10);
        }
        return switch (c) {
            case '‘', '’' -> '\'';
            case '“', '”' -> '"';
            case '‐', '‑', '–', '—', '−' -> '-';
            default -> Character.isSpaceChar(c) ? ' ' : c;
        };
    }
}
