package io.sotto.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class PackagesTest {
    @Test
    void theArchiveRunsTheDemoOutsideTheCheckoutAndLeavesNothingBehind(@TempDir Path scratch)
            throws IOException, InterruptedException {
        String name = "sotto-" + Shell.VERSION;
        Shell shell = new Shell(Files.createDirectory(scratch.resolve("my downloads")));
        shell.run("tar", "xzf", Shell.CHECKOUT.resolve("tools/distribution/target/" + name + ".tar.gz"));
        Path home = shell.directory().resolve(name);
        assertThat(home.resolve("pom.xml")).doesNotExist();
        assertThat(home.resolve("helm/party/files/alerts.yaml"))
                .hasSameBinaryContentAs(Shell.CHECKOUT.resolve("monitoring/alerts.yaml"));
        Path link = Files.createSymbolicLink(scratch.resolve("sotto"), home.resolve("sotto"));

        assertThat(shell.run(link, "demo"))
                .containsSubsequence(
                        "query-gateway is ready",
                        "smokers",
                        "±",
                        "Cardiology",
                        "█",
                        "MEDIAN",
                        "coefficient",
                        "remaining",
                        "Refused, at no cost")
                .containsPattern("it is right for [78]\\d%")
                .doesNotContain("Building", "\033");
        assertThat(shell.directory().toFile().list()).containsOnly(name, "output.txt");
        assertThat(ProcessHandle.allProcesses().flatMap(process -> process.info().commandLine().stream()))
                .noneMatch(command -> command.contains(home.toString()));
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "-Dquick builds neither")
    void theLibraryComesWithItsSourcesAndJavadoc() throws IOException {
        assertThat(libraryJar("")).contains("io/sotto/core/session/Session.class");
        assertThat(libraryJar("-sources")).contains("io/sotto/core/session/Session.java");
        assertThat(libraryJar("-javadoc")).contains("index.html", "io/sotto/core/session/Session.html");
    }

    private static List<String> libraryJar(String classifier) throws IOException {
        Path jar = Shell.CHECKOUT.resolve(
                "protocol-core/target/sotto-protocol-core-" + Shell.VERSION + classifier + ".jar");
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
