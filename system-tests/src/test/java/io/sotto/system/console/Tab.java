package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.system.support.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The console in a browser's tab, as an analyst works it. Selectors match only what is shown, and wait for it. */
record Tab(Browser browser) {
    static final String SELECT_ALL =
            Keys.chord(System.getProperty("os.name").startsWith("Mac") ? Keys.COMMAND : Keys.CONTROL, "a");

    private static final String SHOWN =
            "[...document.querySelectorAll(arguments[0])].filter((each) => each.checkVisibility({visibilityProperty: true}))";

    /** Loads the page, even where only the fragment differs. */
    void open(String address) {
        browser.driver.get("about:blank");
        browser.driver.get(address);
    }

    void go(String page) {
        find("nav a[href='#" + page + "']").click();
        find("nav a[href='#" + page + "'][aria-current=page]");
    }

    WebElement find(String selector) {
        Eventually.holds(() -> assertThat(texts(selector)).as(selector).isNotEmpty());
        return (WebElement) script("return " + SHOWN + "[0]", selector);
    }

    List<String> texts(String selector) {
        List<?> texts = (List<?>) script("return " + SHOWN + ".map((each) => each.textContent)", selector);
        return texts.stream().map(String::valueOf).toList();
    }

    void awaitText(String selector, String... parts) {
        Eventually.holds(() ->
                assertThat(String.join("\n", texts(selector))).as(selector).contains(parts));
    }

    void click(String button) {
        awaitText("button", button);
        browser.driver.findElements(By.xpath("//button[.='" + button + "']")).stream()
                .filter(WebElement::isDisplayed)
                .findFirst()
                .orElseThrow()
                .click();
    }

    Actions keys() {
        return new Actions(browser.driver);
    }

    /** As pasting does, in place of what was there. */
    void write(String sql) {
        find(".cm-content").sendKeys(SELECT_ALL);
        browser.driver.executeCdpCommand("Input.insertText", Map.of("text", sql));
        keys().sendKeys(Keys.ESCAPE).perform();
    }

    void setEpsilon(String epsilon) {
        find(".epsilon input[type=number]").sendKeys(SELECT_ALL, epsilon);
    }

    /** Waits until the preview is of what the form now holds. */
    void awaitPreview() {
        find(".preview[aria-busy=false]");
    }

    void run(String sql) {
        write(sql);
        find(".run").click();
        awaitAnswer(sql);
    }

    void awaitAnswer(String sql) {
        awaitText(".outcome .asked", sql);
        awaitText(".run", "Show the answer, free");
    }

    /** From now until the page is loaded again, {@link #runsSent} counts the calls that can spend. */
    void countRunsSent() {
        script("""
                const real = fetch;
                window.runsSent = 0;
                window.fetch = (url, request) => {
                  runsSent += request.body?.includes('"id"') ? 1 : 0;
                  return real(url, request);
                };
                """);
    }

    long runsSent() {
        return (Long) script("return runsSent");
    }

    /** Saves the result by the button of this name. */
    Path download(String format, String extension) throws IOException {
        String id = texts(".provenance li").get(4).substring("Id ".length());
        Path file = browser.downloads.resolve("sotto-" + id + extension);
        Files.deleteIfExists(file);
        click(format);
        Eventually.holds(() -> assertThat(file).isNotEmptyFile());
        return file;
    }

    Object script(String script, Object... arguments) {
        return browser.driver.executeScript(script, arguments);
    }
}
