package io.sotto.cli.model;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sotto.model.Predictor;
import io.sotto.model.Scores;
import java.io.IOException;
import java.util.Locale;

/** How well a model did on the labelled rows, as a sentence or as JSON fields. */
record ScoreReport(Predictor model, Scores scores) {
    String text() {
        if (scores.rows() == 0) {
            return "No row has the label " + model.labelName() + ", so there is no score.";
        } else if (model.isLogistic()) {
            return String.format(
                    Locale.ROOT,
                    "The accuracy is %.2f%% on %d labelled rows. Always guessing the larger class gives %.2f%%.",
                    100 * scores.accuracy(),
                    scores.rows(),
                    100 * scores.baseline());
        }
        String error = String.format(
                Locale.ROOT,
                "The root mean squared error is %.5g on %d labelled rows.",
                scores.rootMeanSquaredError(),
                scores.rows());
        return scores.rSquared().isEmpty()
                ? error
                : error
                        + String.format(
                                Locale.ROOT, " R² is %.4f.", scores.rSquared().getAsDouble());
    }

    void writeFields(JsonGenerator document) throws IOException {
        document.writeNumberField("labelled_rows", scores.rows());
        if (scores.rows() > 0 && model.isLogistic()) {
            document.writeNumberField("accuracy", scores.accuracy());
            document.writeNumberField("baseline_accuracy", scores.baseline());
        } else if (scores.rows() > 0) {
            document.writeNumberField("rmse", scores.rootMeanSquaredError());
            if (scores.rSquared().isPresent()) {
                document.writeNumberField("r_squared", scores.rSquared().getAsDouble());
            }
        }
    }
}
