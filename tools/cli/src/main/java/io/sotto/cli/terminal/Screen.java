package io.sotto.cli.terminal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where text goes: a terminal of some width, or a pipe or file, which gets all of it, unwrapped and uncoloured. */
public record Screen(int width, boolean coloured) {
    public static final Screen PIPE = new Screen(Integer.MAX_VALUE, false);

    private static final int USUAL_WIDTH = 80;
    private static final int LEAST_WIDTH = 20;
    private static final Pattern BAR = Pattern.compile("[█-▐]+");
    private static final Pattern RULE_OR_MARGIN = Pattern.compile("[─│]+|± +[\\d,.]*\\d");

    /** What this process's standard output is. */
    public static Screen ofOutput() {
        return sizeOf(1).map(size -> of(size, System.getenv())).orElse(PIPE);
    }

    /** {@link System#console} cannot tell, as it looks at standard input and output alone. */
    public static boolean errorIsTerminal() {
        return sizeOf(2).isPresent();
    }

    /** A terminal whose size is rows and columns, as {@code stty} prints them. */
    static Screen of(String size, Map<String, String> environment) {
        String columns = size.strip().replaceFirst(".* ", "");
        int width = columns.matches("[1-9]\\d{0,4}") ? Integer.parseInt(columns) : USUAL_WIDTH;
        return new Screen(
                Math.max(LEAST_WIDTH, width),
                environment.getOrDefault("NO_COLOR", "").isEmpty()
                        && !environment.getOrDefault("TERM", "dumb").equals("dumb"));
    }

    public boolean isTerminal() {
        return width < Integer.MAX_VALUE;
    }

    /** What is left beside an indent. */
    public Screen narrowerBy(int indent) {
        return isTerminal() ? new Screen(width - indent, coloured) : this;
    }

    /** Colour is added only here, after users' text is made inert, so that no line needs to carry an escape. */
    String paint(String line) {
        String inert = Terminal.printable(line);
        return coloured
                ? BAR.matcher(RULE_OR_MARGIN.matcher(inert).replaceAll(styled(2, "$0")))
                        .replaceAll(styled(36, "$0"))
                : inert;
    }

    String bold(String line) {
        return coloured ? styled(1, Terminal.printable(line)) : Terminal.printable(line);
    }

    private static String styled(int style, String text) {
        return "\033[" + style + "m" + text + "\033[0m";
    }

    /** Empty unless the descriptor, 1 or 2, is a terminal. */
    private static Optional<String> sizeOf(int descriptor) {
        boolean output = descriptor == 1;
        ProcessBuilder stty = output
                ? new ProcessBuilder("sh", "-c", "stty size <&1 >&2").redirectOutput(Redirect.INHERIT)
                : new ProcessBuilder("sh", "-c", "stty size <&2 2>&1").redirectError(Redirect.INHERIT);
        try {
            Process process = stty.start();
            byte[] size = (output ? process.getErrorStream() : process.getInputStream()).readAllBytes();
            return process.onExit().join().exitValue() == 0
                    ? Optional.of(new String(size, StandardCharsets.US_ASCII))
                    : Optional.empty();
        } catch (IOException noShell) {
            return Optional.empty();
        }
    }
}
