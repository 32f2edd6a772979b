package io.sotto.cli;

import java.util.regex.Pattern;

/** Keeps users' text from acting on a terminal. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    private Terminal() {}

    /** The text with control and direction-override characters written as escapes. */
    public static String printable(String text) {
        return CONTROL.matcher(text)
                .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }
}
