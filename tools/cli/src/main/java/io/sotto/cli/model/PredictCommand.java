package io.sotto.cli.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.terminal.CommandFailure;
import io.sotto.cli.terminal.Output;
import io.sotto.dataset.Dataset;
import io.sotto.dataset.DatasetFile;
import io.sotto.dataset.TextFile;
import io.sotto.messaging.format.Json;
import io.sotto.model.ModelException;
import io.sotto.model.Predictor;
import io.sotto.model.Scores;
import io.sotto.table.TableCheck;
import io.sotto.table.TableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sotto predict}. */
@Command(
        name = "predict",
        description = "Applies a trained model to a table, and scores it where the table has the label. Works offline.")
public final class PredictCommand implements Callable<Integer> {
    private static final int MAX_MODEL_MEBIBYTES = 16;

    @Mixin
    Output output;

    @Parameters(index = "0", paramLabel = "MODEL.json", description = "The JSON answer of 'sotto train'.")
    Path modelFile;

    @Parameters(index = "1", paramLabel = "DATASET.yaml", description = "The dataset file.")
    Path datasetFile;

    @Parameters(index = "2", paramLabel = "FILE", description = "Any table that 'sotto check' reads.")
    String source;

    @Option(names = "--summary", description = "Print the scores alone, without a prediction for each row.")
    boolean summary;

    @Override
    public Integer call() throws IOException {
        Dataset dataset = DatasetFile.read(datasetFile);
        try {
            Predictor model = new Predictor(readModel(), dataset);
            TableCheck table = PredictionTable.open(dataset, model, source);
            table.report().problems().forEach(problem -> output.progress("Warning: " + problem.message()));
            if (output.isJson()) {
                printJson(model, table);
            } else {
                printText(model, table);
            }
            return 0;
        } catch (ModelException | TableException refused) {
            throw CommandFailure.badInput(String.valueOf(refused.getMessage()));
        }
    }

    private JsonNode readModel() {
        try {
            return Json.MAPPER.readTree(TextFile.read(
                    modelFile, MAX_MODEL_MEBIBYTES, fault -> CommandFailure.badInput(modelFile + " " + fault)));
        } catch (IOException | NumberFormatException notJson) {
            throw CommandFailure.badInput(modelFile + " is not JSON. Give the output of 'sotto train --json'.");
        }
    }

    private Scores apply(Predictor model, TableCheck table, DoubleConsumer predictions) {
        Scores scores = new Scores();
        table.forEachRow(row -> {
            double predicted = model.predict(row);
            model.truth(row).ifPresent(truth -> scores.add(predicted, truth));
            if (!summary) {
                predictions.accept(predicted);
            }
        });
        return scores;
    }

    private void printText(Predictor model, TableCheck table) {
        if (!summary) {
            output.out().print(model.isLogistic() ? "positive,probability\n" : "value\n");
        }
        Scores scores = apply(
                model,
                table,
                predicted -> output.out()
                        .print((model.isLogistic() ? Scores.isPositive(predicted) + "," : "")
                                + shown(predicted).toPlainString() + "\n"));
        String verdict = new ScoreReport(model, scores).text();
        output.text(summary ? List.of(verdict) : List.of("", verdict));
    }

    /** Streamed, as the rows need not fit in memory. */
    private void printJson(Predictor model, TableCheck table) throws IOException {
        JsonGenerator document = Json.MAPPER.createGenerator(output.out());
        document.writeStartObject();
        document.writeNumberField("row_count", table.report().rowCount());
        if (!summary) {
            document.writeArrayFieldStart("predictions");
        }
        Scores scores = apply(model, table, predicted -> write(document, model, predicted));
        if (!summary) {
            document.writeEndArray();
        }
        new ScoreReport(model, scores).writeFields(document);
        document.writeEndObject();
        document.flush();
        output.out().println();
    }

    private static void write(JsonGenerator document, Predictor model, double predicted) {
        try {
            document.writeStartObject();
            if (model.isLogistic()) {
                document.writeBooleanField("positive", Scores.isPositive(predicted));
            }
            document.writeNumberField(model.isLogistic() ? "probability" : "value", shown(predicted));
            document.writeEndObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static BigDecimal shown(double value) {
        return new BigDecimal(value, new MathContext(10));
    }
}
