package io.sotto.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.dataset.DatasetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    @Test
    void theExamplesOfTheSqlReferenceArePlanned() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("sotto.home"), "docs", "sql.md"));
        Planner planner = new Planner(List.of(DatasetFile.parse(block(page, "yaml"))), 3);

        assertThat(Pattern.compile("\\R\\R").splitAsStream(block(page, "sql")))
                .map(sql -> Fixtures.preview(planner.plan(Fixtures.spec(sql, "1")))
                        .get("groups")
                        .asInt())
                .containsExactly(2, 12, 84);
    }

    private static String block(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
