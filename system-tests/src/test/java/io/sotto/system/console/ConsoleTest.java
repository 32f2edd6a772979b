package io.sotto.system.console;

import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The console in Chromium, against a real federation. Its parts share one, since starting it takes a while. */
@Tag("long")
class ConsoleTest {
    @BeforeAll
    static void start() throws IOException {
        ConsoleFixture.start();
    }

    @AfterAll
    static void stop() throws IOException {
        ConsoleFixture.stop();
    }

    @Nested
    class SigningIn extends SignInChecks {}

    @Nested
    class Asking extends AskingChecks {}

    @Nested
    class Spending extends SpendingChecks {}

    @Nested
    class Touring extends TourChecks {}
}
