package io.sotto.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Prints one line that says what the build left out, and why. */
public final class SkippedTests {
    private SkippedTests() {}

    /** Takes the checkout, the time when the build began, and the tag that it excluded. */
    public static void main(String[] arguments) throws IOException, ParserConfigurationException, SAXException {
        Path checkout = Path.of(arguments[0]);
        List<String> parts = new ArrayList<>();
        List<String> tagged = new ArrayList<>();
        for (Path source : files(checkout, "glob:**/src/test/java/**Test.java")) {
            if (Files.readString(source).contains("@Tag(\"" + arguments[2] + "\")")) {
                tagged.add(source.getFileName().toString().replace(".java", ""));
            }
        }
        if (!tagged.isEmpty()) {
            parts.add("the linters, and the long tests of " + String.join(", ", tagged) + ", which -Pall runs");
        }
        Map<String, Integer> reasons = new TreeMap<>();
        for (Path report : files(checkout, "glob:**/surefire-reports/TEST-*.xml")) {
            if (Files.getLastModifiedTime(report).toInstant().isAfter(Instant.parse(arguments[1]))) {
                NodeList skipped = DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(report.toFile())
                        .getElementsByTagName("skipped");
                for (int at = 0; at < skipped.getLength(); at++) {
                    reasons.merge(reasonOf((Element) skipped.item(at)), 1, Integer::sum);
                }
            }
        }
        reasons.forEach((reason, count) -> parts.add(count + (count == 1 ? " test (" : " tests (") + reason + ")"));
        System.out.println("Skipped: " + (parts.isEmpty() ? "nothing" : String.join("; ", parts)) + ".");
    }

    /** A failed assumption is reported as its exception's text. */
    private static String reasonOf(Element skipped) {
        String text = skipped.hasAttribute("message") ? skipped.getAttribute("message") : skipped.getTextContent();
        return text.strip().lines().findFirst().orElse("no reason given").replaceFirst(".*Assumption failed: ", "");
    }

    private static List<Path> files(Path checkout, String pattern) throws IOException {
        try (Stream<Path> tree = Files.walk(checkout)) {
            return tree.filter(checkout.getFileSystem().getPathMatcher(pattern)::matches)
                    .sorted()
                    .toList();
        }
    }
}
