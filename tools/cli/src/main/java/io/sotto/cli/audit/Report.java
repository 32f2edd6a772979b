package io.sotto.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sotto.cli.terminal.Screen;
import io.sotto.cli.terminal.TextTable;
import io.sotto.core.audit.Audit;
import io.sotto.core.audit.Insider;
import io.sotto.core.audit.Obliviousness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The findings of one call of the command, as a table or as JSON. */
record Report(int parties, long seed, List<Finding> findings) {
    private static final int JSON_VERSION = 1;

    boolean isAsExpected() {
        return findings.stream().allMatch(Finding::isAsExpected);
    }

    String conclusion() {
        if (isAsExpected()) {
            long sound = findings.stream()
                    .filter(finding -> finding.subject().sound())
                    .count();
            return "Broken protocols caught: %1$s of %1$s. Mechanisms passed: %2$s of %2$s."
                    .formatted(findings.size() - sound, sound);
        }
        return findings.stream()
                .filter(finding -> !finding.isAsExpected())
                .map(finding -> finding.subject().name() + (finding.audit().passed() ? " was MISSED." : " FAILED."))
                .collect(Collectors.joining(" "));
    }

    String conditions() {
        return String.format(
                Locale.ROOT,
                "%d parties, seed %d. Each of the two tests fails a sound protocol with probability at most %.0e.",
                parties,
                seed,
                Audit.FALSE_ALARM_RATE);
    }

    List<String> text(Screen screen) {
        TextTable table = new TextTable(Finding.HEADINGS, Set.of(1, 2, 3, 4, 5, 6))
                .dispensable(2)
                .dispensable(3);
        findings.forEach(finding -> table.add(finding.cells()));
        List<String> lines = new ArrayList<>(table.lines(screen));
        lines.addAll(List.of("", conclusion(), conditions()));
        return lines;
    }

    JsonNode json() {
        ObjectNode report = JsonNodeFactory.instance
                .objectNode()
                .put("version", JSON_VERSION)
                .put("parties", parties)
                .put("seed", seed)
                .put("false_alarm_rate", Audit.FALSE_ALARM_RATE)
                .put("as_expected", isAsExpected());
        ArrayNode protocols = report.putArray("protocols");
        findings.forEach(finding -> describe(finding, protocols.addObject()));
        return report;
    }

    private static void describe(Finding finding, ObjectNode protocol) {
        Audit audit = finding.audit();
        Obliviousness seeds = audit.obliviousness();
        Insider insider = audit.insider();
        protocol.put("name", finding.subject().name())
                .put("oblivious", seeds.holds())
                .put("passed", audit.passed())
                .put("expected_to_pass", finding.subject().sound());
        protocol.putObject("promised")
                .put("epsilon", audit.promise().epsilon())
                .put("delta", audit.promise().delta());
        ArrayNode fixed = protocol.putObject("fixed_seeds")
                .put("p_value", seeds.pValue())
                .put("dependence", seeds.dependence())
                .put("subsets", seeds.subsets())
                .put("sample_size", finding.subject().copies())
                .putArray("parties");
        seeds.fixedParties().forEach(party -> fixed.add(party + 1));
        ArrayNode coalition = protocol.putObject("insider")
                .put("epsilon_lower_bound", insider.epsilon())
                .put("outsider_epsilon_lower_bound", insider.outsiderEpsilon())
                .put("confidence", 1 - Audit.FALSE_ALARM_RATE)
                .put("score", insider.guess().score())
                .put("trials", insider.guess().trials())
                .put("hits", insider.guess().hits())
                .put("false_hits", insider.guess().falseHits())
                .put("values_used", insider.valuesUsed())
                .put("values_passed_over", insider.valuesPassedOver())
                .putArray("parties");
        insider.coalition().forEach(party -> coalition.add(party + 1));
    }
}
