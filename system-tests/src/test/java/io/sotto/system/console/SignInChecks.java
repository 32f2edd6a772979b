package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

abstract class SignInChecks extends ConsoleFixture {
    @Test
    void aTypedTokenLastsUntilItIsRevoked() {
        tab.open(address());
        tab.find("input[type=password]").sendKeys("wrong", Keys.ENTER);
        tab.awaitText("[role=alert]", "not known here");
        tab.find("input[type=password]").sendKeys(Tab.SELECT_ALL, token, Keys.ENTER);
        tab.awaitPreview();

        Cli.run("token", "revoke", token, "--dir", federation.directory.root());
        tab.find("nav a[href='#history']").click();
        tab.awaitText(".sign-in [role=alert]", "not known here");
        assertThat(tab.script("return JSON.stringify(sessionStorage)").toString())
                .doesNotContain(token);
    }

    @Test
    void aLinkSignsInOnlyWhenConfirmedAndSigningOutForgetsIt() {
        tab.open(address() + "#token=" + issueToken("linked"));
        tab.awaitText("h1", "Continue as linked?");
        assertThat(tab.script("return sessionStorage.length")).isEqualTo(0L);
        tab.keys().sendKeys(Keys.ENTER).perform();
        tab.awaitText(".caller", "linked");

        // Neither a link that is declined nor a junk one ends the session.
        tab.script("location.hash = 'token=' + arguments[0]", token);
        tab.click("Cancel");
        tab.awaitText(".caller", "linked");
        tab.open(address() + "#token=junk");
        tab.awaitText(".caller", "linked");
        assertThat(browser.driver.getCurrentUrl()).isEqualTo(address());
        assertThat(tab.script("return JSON.stringify(localStorage) + document.cookie"))
                .isEqualTo("{}");
        tab.click("Sign out");
        tab.awaitText("h1", "Sign in");
        assertThat(tab.script("return sessionStorage.length")).isEqualTo(0L);
    }

    @Test
    void aProviderSignsIn() {
        tab.open(address());
        tab.find(".sign-in .primary").click();
        tab.awaitText(".caller", "oidc:research");
        tab.awaitPreview();
        assertThat(browser.driver.getCurrentUrl()).isEqualTo(address());
    }

    @Test
    void thePolicyRefusesMarkupAndInlineStyles() {
        tab.open(address());
        tab.find(".sign-in");
        Object refusal = tab.script("""
                document.body.setAttribute('style', 'color: red');
                try { document.body.innerHTML = '<b>markup</b>'; } catch (refusal) { return refusal.name; }
                """);
        assertThat(refusal).isEqualTo("TypeError");
        // Which also shows that the check after each test would notice a violation.
        assertThat(String.join("\n", browser.complaints())).contains("Content Security Policy", "TrustedHTML");
    }
}
