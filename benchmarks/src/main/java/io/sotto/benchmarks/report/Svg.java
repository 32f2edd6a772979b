package io.sotto.benchmarks.report;

import java.util.Locale;

/** A drawing that paints its own background, light or dark as the reader prefers. */
final class Svg {
    static final int COLOURS = 6;

    private static final String STYLE = """
            svg { --back: #fff; --ink: #1f2328; --grid: #d8dee4; --c0: #0969da; --c1: #bc4c00; --c2: #1a7f37;
              --c3: #8250df; --c4: #bf3989; --c5: #656d76; font: 13px system-ui, sans-serif }
            @media (prefers-color-scheme: dark) { svg { --back: #0d1117; --ink: #e6edf3; --grid: #30363d;
              --c0: #58a6ff; --c1: #f0883e; --c2: #3fb950; --c3: #bc8cff; --c4: #f778ba; --c5: #9198a1 } }
            .back { color: var(--back) } .ink, .title { color: var(--ink) } .grid { color: var(--grid) }
            .c0 { color: var(--c0) } .c1 { color: var(--c1) } .c2 { color: var(--c2) }
            .c3 { color: var(--c3) } .c4 { color: var(--c4) } .c5 { color: var(--c5) }
            .title { font-weight: 600; font-size: 14px }
            text, circle, rect { fill: currentColor } line { stroke: currentColor }
            """;

    private final StringBuilder body = new StringBuilder();

    /** The anchor is start, middle or end. */
    void text(double x, double y, String style, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' class='%s' text-anchor='%s'>%s</text>", x, y + 4.5, style, anchor, escaped(text));
    }

    void line(double x1, double y1, double x2, double y2, String style, int width) {
        add(
                "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' class='%s' stroke-width='%d'/>",
                x1, y1, x2, y2, style, width);
    }

    void dot(double x, double y, String style) {
        add("<circle cx='%.1f' cy='%.1f' r='4' class='%s'/>", x, y, style);
    }

    String document(String title, int width, int height) {
        return String.format(Locale.ROOT, """
                <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' role='img'>
                <title>%3$s</title>
                <style>
                %4$s</style>
                <rect width='%1$d' height='%2$d' class='back'/>
                %5$s</svg>
                """, width, height, escaped(title), STYLE, body);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String element, Object... values) {
        body.append(String.format(Locale.ROOT, element, values)).append('\n');
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
