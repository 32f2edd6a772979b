package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.local.Directories;
import io.sotto.gateway.access.LocalIssuer;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/**
 * A federation, an identity provider and a browser, for the parts of {@link ConsoleTest}. Each test has an analyst and
 * a tab of its own, and fails on any error in the page, violation of its policy, or request to another host.
 */
abstract class ConsoleFixture {
    private static final Path ROOT = Cli.HOME.resolve("system-tests/target/console");

    static Federation federation;
    static LocalIssuer issuer;
    static Browser browser;

    final Tab tab = new Tab(browser);
    String token;

    static void start() throws IOException {
        Directories.delete(ROOT);
        browser = new Browser(ROOT);
        issuer = new LocalIssuer();
        federation = new Federation(ROOT.resolve("federation"));
        // So that a run, and each step of training, lasts long enough to be watched on any machine.
        federation.override(
                "party-3", "sotto.party.rules.paced.local-step=3s", "sotto.party.rules.admissions.local-step=15ms");
        federation.override(
                "query-gateway",
                "sotto.gateway.oidc.issuer=" + issuer.url(),
                "sotto.gateway.oidc.audience=sotto",
                "sotto.gateway.oidc.client-id=console");
        federation.up(Hospitals.write(ROOT));
        issuer.admit("research", "console", address());
    }

    static void stop() throws IOException {
        if (browser != null) {
            browser.close();
        }
        if (federation != null) {
            issuer.close();
            federation.close();
        }
    }

    static String address() {
        return federation.access().gateway() + "/";
    }

    static String issueToken(String analyst) {
        return Cli.run("token", "issue", analyst, "--dir", federation.directory.root(), "--json")
                .json()
                .path("token")
                .asText();
    }

    @BeforeEach
    void prepare(TestInfo test) {
        token = issueToken(test.getTestMethod().orElseThrow().getName());
        browser.emulate(1280, 900, "light");
        browser.driver.get(address() + "console/notices.txt");
        tab.script("sessionStorage.clear(); localStorage.clear()");
        browser.complaints();
        browser.requests();
    }

    @AfterEach
    void thePageBehaved() {
        assertThat(browser.complaints()).isEmpty();
        List<String> requests = browser.requests();
        assertThat(requests).isNotEmpty().noneMatch(url -> url.contains(token));
        assertThat(requests).allMatch(url -> url.startsWith(address()) || url.startsWith(issuer.url()));
    }

    void signIn() {
        tab.script("sessionStorage['sotto.token'] = arguments[0]", token);
        browser.driver.get(address());
        tab.awaitPreview();
    }

    /** The runs that this test's analyst is charged for, by the accountant. */
    JsonNode charges() {
        return federation.get("/v1/runs", token).json().path("runs");
    }
}
