package io.sotto.cli.demo;

import io.sotto.cli.local.LocalAccess;
import java.io.File;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The demo's last lines, with commands that work when pasted. */
final class NextSteps {
    private NextSteps() {}

    static List<String> afterStopping() {
        return List.of("", "To ask your own questions, in a browser or here:", "  " + launcher() + " demo --keep");
    }

    static List<String> whileRunning(Path root, LocalAccess access) {
        String dir = " --dir " + shellWord(root.toString());
        return List.of(
                "",
                "The federation is still running, with budget left to explore. Ask it here:",
                "  " + launcher() + " query" + dir + " --epsilon 0.5 \\",
                "    'SELECT ward, AVG(nights), AVG(cost) FROM stays GROUP BY ward'",
                "",
                "Stop it when you are done:",
                "  " + launcher() + " local down" + dir,
                "",
                "Open the console:",
                "  " + console(access));
    }

    /** A browser sends no part of a fragment to the server. */
    static String console(LocalAccess access) {
        return access.gateway() + "/#token=" + URLEncoder.encode(access.token(), StandardCharsets.UTF_8);
    }

    /** In a fresh checkout, {@code sotto} is not on the path. */
    private static String launcher() {
        Path script = Path.of(System.getProperty("sotto.home", ""), "sotto").toAbsolutePath();
        boolean onPath = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(directory -> !directory.isEmpty() && Files.isRegularFile(Path.of(directory, "sotto")));
        if (onPath || !Files.isRegularFile(script)) {
            return "sotto";
        }
        return script.equals(Path.of("sotto").toAbsolutePath()) ? "./sotto" : shellWord(script.toString());
    }

    private static String shellWord(String text) {
        return text.matches("[\\w/.-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
