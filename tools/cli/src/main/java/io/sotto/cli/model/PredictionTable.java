package io.sotto.cli.model;

import io.sotto.dataset.Column;
import io.sotto.dataset.Dataset;
import io.sotto.model.Predictor;
import io.sotto.table.TableCheck;
import io.sotto.table.TableException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Opens a table to predict on. It may lack the label, and any column that the model does not use. */
final class PredictionTable {
    private PredictionTable() {}

    static TableCheck open(Dataset dataset, Predictor model, String source) {
        Predicate<Column> isLabel = column -> model.label().equals(Optional.of(column));
        Predicate<Column> isFeature = model.features()::contains;
        // A file with no header is told by its width, so the order matters: the fullest layout goes first.
        List<List<Column>> layouts = Stream.<Predicate<Column>>of(
                        column -> true, isLabel.negate(), isFeature.or(isLabel), isFeature)
                .map(kept -> dataset.columns().stream().filter(kept).toList())
                .distinct()
                .toList();
        for (List<Column> columns : layouts.subList(0, layouts.size() - 1)) {
            try {
                return TableCheck.of(with(dataset, columns), source, Map.of());
            } catch (TableException doesNotFit) {
                // The last layout asks for the least, so its failure is the one to report.
            }
        }
        return TableCheck.of(with(dataset, layouts.get(layouts.size() - 1)), source, Map.of());
    }

    /** With no privacy unit, so that every row gets a prediction. */
    private static Dataset with(Dataset dataset, List<Column> columns) {
        return new Dataset(
                dataset.name(),
                dataset.budget(),
                dataset.composition(),
                Optional.empty(),
                dataset.maxRowsPerHolder(),
                dataset.missing(),
                columns);
    }
}
