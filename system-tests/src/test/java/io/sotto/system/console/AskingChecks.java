package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.system.support.Cli;
import io.sotto.system.support.Federation.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

abstract class AskingChecks extends ConsoleFixture {
    @Test
    void theKeyboardAloneCompletesCorrectsAndRuns() {
        signIn();
        tab.write("SELECT COUNT(*) AS ");
        // Neither an alias nor a finished word is completed by Enter.
        tab.keys()
                .sendKeys("c")
                .pause(400)
                .sendKeys(Keys.ENTER, "FROM people")
                .pause(400)
                .sendKeys(Keys.ENTER)
                .perform();
        assertThat(tab.texts(".cm-line")).map(String::strip).containsExactly("SELECT COUNT(*) AS c", "FROM people", "");
        tab.keys().sendKeys("WHERE cos").perform();
        tab.awaitText(".cm-tooltip-autocomplete [aria-selected]", "cost", "decimal 0 to 100");
        // The editor takes no completion in the moment after it shows them.
        tab.keys().pause(150).sendKeys(Keys.TAB, " > agee ").perform();
        tab.awaitText(".fault", "agee", "line 3", "free");
        assertThat(tab.texts(".cm-lintRange-error")).containsExactly("agee");
        assertThat(tab.script("return new Set([...document.querySelectorAll('.cm-line, .cm-line span')]"
                        + ".map((each) => getComputedStyle(each).color)).size"))
                .as("colours of text, keywords and functions")
                .isEqualTo(3L);

        tab.keys()
                .sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.ESCAPE, " ")
                .sendKeys(Keys.TAB, Keys.TAB, Keys.ARROW_RIGHT, Keys.TAB, Keys.TAB)
                .perform();
        tab.awaitText(".run:focus", "Run and spend ε 0.6");
        tab.keys().sendKeys(Keys.ENTER).perform();
        tab.awaitAnswer("cost > age");
        assertThat(tab.texts(".cm-lintRange-error")).isEmpty();
        assertThat(charges().findValuesAsText("epsilon")).containsOnly("0.6");
    }

    @Test
    void theSliderShowsErrorAndShareAndSpendsNothing() {
        signIn();
        tab.write("SELECT COUNT(*) AS n FROM admissions");
        tab.find("input[type=range]").sendKeys(Keys.HOME);
        tab.awaitText(".preview[aria-busy=false]", "± 300 on n", "0.1% of the budget");

        // The reply about epsilon 2 comes after the one about epsilon 1, and is deaf to being called off.
        tab.script("""
                const real = fetch;
                window.fetch = async (url, {signal, ...request}) => {
                  const reply = await real(url, request);
                  if (request.body?.includes('"epsilon":2,')) {
                    document.body.classList.add('held');
                    await new Promise((resolve) => { window.release = resolve; });
                  }
                  return reply;
                };
                """);
        tab.setEpsilon("2");
        tab.find("body.held");
        assertThat(tab.texts(".preview .figure"))
                .as("figures of the request before")
                .isEmpty();
        tab.setEpsilon("1");
        tab.awaitText(".preview[aria-busy=false]", "± 3 on n", "10% of the budget");
        browser.driver.executeAsyncScript("release(); setTimeout(arguments[0], 300)");
        tab.awaitText(".preview[aria-busy=false]", "± 3 on n", "10% of the budget");

        tab.setEpsilon("11");
        tab.awaitText(".effect.over", "110% of the budget", "is left");
        tab.countRunsSent();
        tab.find(".run[aria-disabled=true]").click();
        assertThat(tab.runsSent()).isZero();

        tab.setEpsilon("0.5");
        tab.find(".actions summary").click();
        tab.find(".actions select").sendKeys("gaussian");
        tab.find(".actions input").sendKeys("1e-5");
        tab.awaitText(".effect", "100% of the budget's delta");
        assertThat(charges()).isEmpty();
    }

    @Test
    void markupStaysTextAndDownloadsKeepEveryDigit() throws IOException {
        signIn();
        tab.write("SELECT COUNT(\"" + Hospitals.MARKUP + "\") FROM odd");
        tab.awaitText(".fault", Hospitals.MARKUP);
        tab.run("SELECT kind AS \"<b>kind</b>\", SUM(huge) AS \"@sum\" FROM odd GROUP BY kind");
        assertThat(tab.texts(".outcome th")).containsExactly("<b>kind</b>", "@sum");
        assertThat(tab.texts("main img, main b")).isEmpty();

        Answer stored = federation.get("/v1/queries/" + charges().at("/0/id").asText(), token);
        JsonNode interval = stored.json().at("/intervals/@sum/0");
        String sum = plain(stored.rows().at("/0/1"));
        assertThat(sum).matches("\\d{20}\\.\\d\\d");
        assertThat(tab.texts(".outcome td").get(0)).isEqualTo(Hospitals.MARKUP);
        assertThat(tab.texts(".outcome td").get(1).replace(",", "")).startsWith(sum + " ± ");

        assertThat(Files.readAllLines(tab.download("CSV", ".csv")))
                .startsWith(
                        "<b>kind</b>,'@sum,'@sum_low,'@sum_high",
                        String.join(",", Hospitals.MARKUP, sum, plain(interval.get(0)), plain(interval.get(1))))
                .last()
                .asString()
                .startsWith("'" + Hospitals.FORMULA + ",");
        Path signed = tab.download("Signed JSON", ".json");
        assertThat(Files.readString(signed)).isEqualTo(stored.text());
        assertThat(Cli.run("verify", signed, "--roster", federation.directory.roster())
                        .out())
                .startsWith("Verified");
    }

    @Test
    void aLargeAnswerIsPaged() throws IOException {
        signIn();
        tab.run("SELECT cost, COUNT(*) AS n FROM people GROUP BY cost");
        assertThat(tab.texts(".outcome tbody tr")).hasSize(100);
        tab.find(".pager input").sendKeys(Tab.SELECT_ALL, "101", Keys.ENTER);
        tab.awaitText(".pager", "Rows 10,001 to 10,001 of 10,001");
        assertThat(tab.texts(".outcome td").get(0)).isEqualTo("100.00");
        assertThat(Files.readAllLines(tab.download("CSV", ".csv"))).hasSize(10_002);
    }

    private static String plain(JsonNode number) {
        return number.decimalValue().toPlainString();
    }
}
