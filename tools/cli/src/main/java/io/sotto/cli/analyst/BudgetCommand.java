package io.sotto.cli.analyst;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.cli.terminal.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sotto budget}. */
@Command(name = "budget", description = "Shows what is spent and left of a dataset's budget, and its recent history.")
public final class BudgetCommand implements Callable<Integer> {
    @Mixin
    Output output;

    @Mixin
    Target target;

    @Parameters(paramLabel = "DATASET", description = "The dataset's name.")
    String dataset;

    @Override
    public Integer call() throws InterruptedException {
        JsonNode budget = target.client().budget(dataset);
        output.result(budget, () -> BudgetText.withHistory(budget, output.screen()));
        return 0;
    }
}
