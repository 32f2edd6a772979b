package io.sotto.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jline.utils.WCWidth;

/** How text acts on a terminal: not at all, if it is a user's, and over how many columns. */
public final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern GLYPH = Pattern.compile("\\X");
    private static final char AS_EMOJI = '\uFE0F';

    private Terminal() {}

    /** The text with control and direction-override characters written as escapes. */
    public static String printable(String text) {
        return CONTROL.matcher(text)
                .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
    }

    /** The text as printable lines of at most this width, broken at a space where there is one. */
    public static List<String> wrap(String text, int width) {
        String whole = printable(text);
        if (widthOf(whole) <= width) {
            return List.of(whole);
        }
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        int used = 0;
        for (String glyph : glyphs(whole)) {
            line.append(glyph);
            used += glyphWidth(glyph);
            while (used > width && line.length() > glyph.length()) {
                int space = line.lastIndexOf(" ");
                lines.add(line.substring(0, space > 0 ? space : line.length() - glyph.length()));
                line.delete(0, space > 0 ? space + 1 : line.length() - glyph.length());
                used = widthOf(line.toString());
            }
        }
        if (!line.isEmpty()) {
            lines.add(line.toString());
        }
        return lines;
    }

    /** Of printable text. */
    static int widthOf(String text) {
        return text.chars().allMatch(c -> c < 0x80)
                ? text.length()
                : glyphs(text).stream().mapToInt(Terminal::glyphWidth).sum();
    }

    private static List<String> glyphs(String text) {
        return GLYPH.matcher(text).results().map(MatchResult::group).toList();
    }

    /** A flag or a family is several characters, drawn as one wide one. */
    private static int glyphWidth(String glyph) {
        return glyph.indexOf(AS_EMOJI) > 0
                ? 2
                : Math.min(
                        2,
                        glyph.codePoints()
                                .map(c -> Math.max(0, WCWidth.wcwidth(c)))
                                .sum());
    }
}
