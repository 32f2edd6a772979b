package io.sotto.table;

import io.sotto.dataset.Dataset;
import io.sotto.table.cell.Flaw;
import io.sotto.table.source.Location;
import io.sotto.table.source.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Counts flaws during one load, in fixed memory. */
final class FlawLog {
    private static final int LINES_KEPT = 10;
    private static final int EXAMPLES_KEPT = 3;
    private static final int EXAMPLE_LENGTH = 40;

    private static final class Tally {
        long count;
        final List<Long> lines = new ArrayList<>();
        final Set<String> examples = new LinkedHashSet<>();
    }

    private final Dataset dataset;

    /** By column and flaw; whole rows come before the first column. */
    private final List<Map<Flaw, Tally>> tallies = new ArrayList<>();

    FlawLog(Dataset dataset) {
        this.dataset = dataset;
        for (int slot = 0; slot <= dataset.columns().size(); slot++) {
            tallies.add(new EnumMap<>(Flaw.class));
        }
    }

    void row(Flaw flaw, long line) {
        count(0, flaw, line);
    }

    void cell(int column, Flaw flaw, long line, String text) {
        Tally tally = count(column + 1, flaw, line);
        if (tally.examples.size() < EXAMPLES_KEPT) {
            tally.examples.add(text.length() > EXAMPLE_LENGTH ? text.substring(0, EXAMPLE_LENGTH) + "..." : text);
        }
    }

    LoadReport report(Location location, Settings settings, long rowCount) {
        List<FlawSummary> problems = new ArrayList<>();
        for (int slot = 0; slot < tallies.size(); slot++) {
            Optional<String> column = slot == 0
                    ? Optional.empty()
                    : Optional.of(dataset.columns().get(slot - 1).name());
            tallies.get(slot)
                    .forEach((flaw, tally) -> problems.add(new FlawSummary(
                            flaw, column, tally.count, List.copyOf(tally.lines), List.copyOf(tally.examples))));
        }
        if (rowCount == 0) {
            problems.add(new FlawSummary(Flaw.NO_ROWS, Optional.empty(), 1, List.of(), List.of()));
        }
        return new LoadReport(location.name(), settings.toMap(), rowCount, List.copyOf(problems));
    }

    private Tally count(int slot, Flaw flaw, long line) {
        Tally tally = tallies.get(slot).computeIfAbsent(flaw, unused -> new Tally());
        if (++tally.count <= LINES_KEPT) {
            tally.lines.add(line);
        }
        return tally;
    }
}
