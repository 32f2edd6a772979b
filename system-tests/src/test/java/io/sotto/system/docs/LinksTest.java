package io.sotto.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        try (Stream<Path> docs = Files.walk(Cli.HOME.resolve("docs"))) {
            List<Path> pages = Stream.concat(
                            Stream.of("README.md", "examples/README.md").map(Cli.HOME::resolve),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();

            assertThat(pages).hasSizeGreaterThan(10);
            assertThat(pages.stream().flatMap(LinksTest::broken)).isEmpty();
        }
    }

    @Test
    void aBrokenLinkIsFound(@TempDir Path directory) throws IOException {
        Path page = Files.writeString(directory.resolve("a.md"), """
                # A holder's `own` rules

                [a](#a-holders-own-rules) [b](a.md#rules) ![c](c.png) [d](https://example.org/#x) `[e](e.md)`
                """);

        assertThat(broken(page)).containsExactly("a.md: a.md#rules", "a.md: c.png");
    }

    private static Stream<String> broken(Path page) {
        return Page.read(page).targets().stream()
                .filter(target -> !resolves(page, URI.create(target)))
                .map(target -> page.getFileName() + ": " + target);
    }

    private static boolean resolves(Path page, URI link) {
        if (link.isAbsolute()) {
            return true;
        }
        Path file = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
        return Files.exists(file)
                && (link.getFragment() == null || Page.read(file).anchors().contains(link.getFragment()));
    }
}
