package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Cli;
import io.sotto.system.support.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every page, wide and light, and narrow and dark. With {@code -Dsotto.screenshots=DIR} it saves pictures of them. */
abstract class TourChecks extends ConsoleFixture {
    private static final String WARDS = "SELECT ward, COUNT(*) AS patients, ROUND(AVG(nights), 1) AS nights\n"
            + "FROM admissions\nWHERE smoker AND age >= 40\nGROUP BY ward";

    /** The pages share their colours, and axe-core is slow. */
    private static final List<String> CHECKED_IN_THE_DARK = List.of("query-narrow-dark", "datasets-narrow-dark");

    @Test
    void anAnalystAsksTrainsAndLooksBack() throws IOException {
        federation
                .query(Map.of("sql", "SELECT COUNT(*) AS theirs FROM admissions", "epsilon", 1.5))
                .rows();
        tab.open(address());
        tab.find(".sign-in");
        inspect("sign-in");
        token = issueToken("research");
        tab.open(address() + "#token=" + token);
        tab.awaitText("h1", "Continue as research?");
        tab.click("Continue");
        tab.awaitText("header .status", "3 of 3 parties up");
        tab.run(WARDS);
        List<String> answer = tab.texts(".outcome td");
        assertThat(answer).hasSize(15).contains("Cardiology");
        assertThat(tab.find(".outcome canvas").getDomAttribute("aria-label")).startsWith("patients by ward");
        tab.awaitPreview();
        inspect("query");
        tab.run("SELECT age / 10 * 10 AS decade, sex, COUNT(*) AS n FROM admissions GROUP BY decade, sex");

        tab.go("models");
        tab.setEpsilon("2");
        tab.awaitText(".preview[aria-busy=false]", "noise", "20% of the budget");
        tab.click("Train and spend ε 2");
        tab.awaitText(".running", "% done");
        tab.awaitText(".outcome", "A logistic model of readmitted = true");
        assertThat(tab.texts(".outcome td")).contains("(intercept)", "age", "ward = Oncology");
        Path model = tab.download("Signed JSON", ".json");
        assertThat(Cli.run("verify", model, "--roster", federation.directory.roster())
                        .status())
                .isZero();
        tab.awaitPreview();
        inspect("models");

        tab.go("budget");
        tab.awaitText(".tiles", "55% left", "ε 4.5", "ε 5.5");
        tab.find("sotto-chart canvas");
        assertThat(federation.get("/v1/datasets/admissions/budget").json().findValues("spent_share_before"))
                .map(share -> Math.round(100 * share.asDouble()))
                .containsExactly(25L, 20L, 15L, 0L);
        assertThat(tab.texts("td")).contains("Another analyst").noneMatch(cell -> cell.contains("theirs"));
        inspect("budget");

        tab.go("history");
        Eventually.holds(() -> assertThat(tab.texts(".runs li")).hasSize(3));
        inspect("history");
        tab.find(".runs li:last-child button").click();
        tab.awaitAnswer(WARDS);
        assertThat(tab.texts(".outcome td")).isEqualTo(answer);
        assertThat(federation.spent("admissions")).isEqualByComparingTo("4.5");
        reopensModels();
    }

    private void reopensModels() {
        // The form has no place for steps.
        String stepped = "{\"id\": \"stepped\", \"dataset\": \"admissions\", \"label\": \"smoker\","
                + " \"features\": [\"age\"], \"steps\": 1, \"epsilon\": 1}";
        assertThat(federation.post("/v1/models", token, stepped).status()).isEqualTo(200);
        tab.go("models");
        tab.setEpsilon("3");
        reopen("smoker");
        tab.awaitText(".run", "Train and spend ε 3");
        reopen("readmitted");
        tab.awaitText(".run", "Show the model, free");
    }

    private void reopen(String label) {
        tab.go("history");
        Eventually.holds(() -> assertThat(tab.script("""
                const found = [...document.querySelectorAll('.runs button')].find((run) => run.textContent.startsWith(arguments[0]));
                found?.click();
                return Boolean(found);
                """, "Model of " + label)).isEqualTo(true));
        tab.awaitText(".outcome", "A logistic model of " + label);
    }

    @Test
    void theDatasetsPageShowsBoundsAndASilentParty() throws Exception {
        federation.signal("party-2", "STOP");
        try {
            Eventually.holds(() -> assertThat(federation.get("/v1/federation").text())
                    .contains("{\"name\":\"party-2\",\"role\":\"party\",\"status\":\"silent\"}"));
            signIn();
            tab.go("datasets");
            tab.awaitText(".members", "party-1Up", "party-2Not answering");
            tab.awaitText("header .status", "2 of 3 parties up");
        } finally {
            federation.signal("party-2", "CONT");
        }
        assertThat(tab.texts("td")).contains("18 to 100", Hospitals.MARKUP + ", " + Hospitals.FORMULA);
        inspect("datasets");

        String light = tab.find("body").getCssValue("background-color");
        tab.find("button.theme").click();
        assertThat(tab.find("body").getCssValue("background-color")).isNotEqualTo(light);
    }

    private void inspect(String page) throws IOException {
        inspect(page + "-narrow-dark", 360, "dark");
        inspect(page, 1280, "light");
    }

    private void inspect(String view, int width, String scheme) throws IOException {
        browser.emulate(width, 900, scheme);
        Eventually.holds(() -> assertThat(tab.script("return document.documentElement.scrollWidth"))
                .as("the width of " + view)
                .isEqualTo((long) width));
        if (scheme.equals("light") || CHECKED_IN_THE_DARK.contains(view)) {
            browser.assertAccessible(view);
        }
        String directory = System.getProperty("sotto.screenshots");
        if (directory != null) {
            long height = (Long) tab.script("return document.documentElement.scrollHeight");
            browser.emulate(width, (int) height, scheme);
            browser.screenshot(Files.createDirectories(Path.of(directory)).resolve(view + ".png"));
        }
    }
}
