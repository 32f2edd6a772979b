package io.sotto.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Rectangle;

abstract class SpendingChecks extends ConsoleFixture {
    private static final String COUNT = "SELECT COUNT(*) AS n FROM people";
    private static final String SLOW_COUNT = "SELECT COUNT(*) AS n FROM paced";

    @Test
    void clicksAndAHeldKeySpendOnce() {
        signIn();
        tab.countRunsSent();
        tab.write(COUNT);
        tab.keys().doubleClick(tab.find(".run")).perform();
        tab.awaitAnswer(COUNT);
        List<String> first = tab.texts(".outcome td");
        tab.find(".run").click();
        tab.awaitAnswer(COUNT);
        assertThat(tab.texts(".outcome td")).isEqualTo(first);
        assertThat(charges()).hasSize(1);

        // The focus moves from this button to the one that spends, while Enter is still down.
        tab.script("arguments[0].focus()", tab.find(".buttons .quiet"));
        holdEnter();
        tab.awaitText(".run:focus", "Run and spend");
        assertThat(tab.runsSent()).isOne();
        holdEnter();
        tab.awaitAnswer(COUNT);

        // A double click, whose first click moves the button that spends under the pointer.
        click(".buttons .quiet", 1);
        tab.awaitText(".run", "Run and spend");
        click(".run", 2);
        assertThat(tab.runsSent()).isEqualTo(2);
        assertThat(charges()).hasSize(2);
    }

    @Test
    void errorsSayWhatWasChargedAndARetrySpendsOnce() {
        signIn();
        tab.write("SELECT age FROM people");
        tab.find(".run").click();
        tab.awaitText(".outcome [role=alert]", "Bad request", "Nothing was charged.");
        assertThat(charges()).isEmpty();

        tab.write(COUNT);
        tab.script("""
                const real = fetch;
                window.fetch = async (url, request) => {
                  const reply = await real(url, request);
                  if (request.body?.includes('"id"')) {
                    window.fetch = real;
                    throw new TypeError('Failed to fetch');
                  }
                  return reply;
                };
                """);
        tab.find(".run").click();
        tab.awaitText(".outcome [role=alert]", "could not be reached", "not known whether this run was charged");
        tab.click("Try again, charged once");
        tab.awaitAnswer(COUNT);
        assertThat(charges()).hasSize(1);
    }

    @Test
    void aRunOutlastsAReloadAndCanBeCancelled() {
        signIn();
        tab.write(SLOW_COUNT);
        tab.find(".run").click();
        tab.awaitText(".running", "Waiting for the parties");
        browser.driver.navigate().refresh();
        tab.awaitAnswer(SLOW_COUNT);
        assertThat(charges()).hasSize(1);

        tab.setEpsilon("0.7");
        tab.find(".run").click();
        tab.click("Cancel");
        tab.awaitText(".outcome [role=alert]", "cancelled");
        String told = tab.texts(".charge").get(0);
        assertThat(told).isEqualTo(charges().size() == 1 ? "Nothing was charged." : "This run is charged.");
    }

    /** @param count which click of a series this is */
    private void click(String selector, int count) {
        Rectangle box = tab.find(selector).getRect();
        int x = box.x + box.width / 2;
        int y = box.y + box.height / 2;
        for (String type : List.of("mousePressed", "mouseReleased")) {
            browser.driver.executeCdpCommand(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", count));
        }
    }

    private void holdEnter() {
        for (int press = 0; press < 4; press++) {
            browser.driver.executeCdpCommand(
                    "Input.dispatchKeyEvent",
                    Map.of(
                            "type",
                            "keyDown",
                            "key",
                            "Enter",
                            "windowsVirtualKeyCode",
                            13,
                            "text",
                            "\r",
                            "autoRepeat",
                            press > 0));
        }
        browser.driver.executeCdpCommand("Input.dispatchKeyEvent", Map.of("type", "keyUp", "key", "Enter"));
    }
}
