package io.sotto.cli;

import io.sotto.cli.analyst.BudgetCommand;
import io.sotto.cli.analyst.QueryCommand;
import io.sotto.cli.audit.AuditCommand;
import io.sotto.cli.demo.DemoCommand;
import io.sotto.cli.doctor.DoctorCommand;
import io.sotto.cli.holder.CheckCommand;
import io.sotto.cli.holder.DescribeCommand;
import io.sotto.cli.ledger.BackupCommand;
import io.sotto.cli.ledger.HistoryCommand;
import io.sotto.cli.local.LocalCommand;
import io.sotto.cli.model.PredictCommand;
import io.sotto.cli.model.TrainCommand;
import io.sotto.cli.operator.KeygenCommand;
import io.sotto.cli.operator.ReloadCommand;
import io.sotto.cli.operator.RosterCommand;
import io.sotto.cli.operator.TokenCommand;
import io.sotto.cli.operator.VerifyCommand;
import io.sotto.cli.terminal.Output;
import io.sotto.cli.terminal.Screen;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
        name = "sotto",
        description = "Differentially private answers from data that is never pooled.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        version = "sotto 0.1.0",
        subcommands = {
            DemoCommand.class,
            LocalCommand.class,
            QueryCommand.class,
            TrainCommand.class,
            PredictCommand.class,
            BudgetCommand.class,
            VerifyCommand.class,
            CheckCommand.class,
            DescribeCommand.class,
            AuditCommand.class,
            ReloadCommand.class,
            HistoryCommand.class,
            BackupCommand.class,
            KeygenCommand.class,
            RosterCommand.class,
            DoctorCommand.class,
            TokenCommand.class,
            CompletionCommand.class
        })
public final class Sotto implements Output.ScreenSource {
    private final Supplier<Screen> detect;
    private @Nullable Screen screen;

    private Sotto(Supplier<Screen> detect) {
        this.detect = detect;
    }

    public static void main(String[] arguments) {
        System.exit(run(
                parser(Screen::ofOutput),
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one command line, as if into a pipe, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(parser(() -> Screen.PIPE), out, err, arguments);
    }

    static CommandLine parser(Supplier<Screen> screen) {
        CommandLine parser =
                new CommandLine(new Sotto(screen)).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        Help.addTo(parser);
        return parser;
    }

    /** Found when first needed, since that starts a process. */
    @Override
    public synchronized Screen screen() {
        if (screen == null) {
            screen = detect.get();
        }
        return screen;
    }

    private static int run(CommandLine parser, PrintWriter out, PrintWriter err, String[] arguments) {
        FailureReporter reporter = new FailureReporter(Arrays.asList(arguments).contains("--json"));
        int status = parser.setOut(out)
                .setErr(err)
                .setParameterExceptionHandler(reporter)
                .setExecutionExceptionHandler(reporter)
                .execute(arguments);
        out.flush();
        err.flush();
        return status;
    }
}
