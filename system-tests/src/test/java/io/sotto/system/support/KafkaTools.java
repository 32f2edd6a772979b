package io.sotto.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.tools.AclCommand;
import org.apache.kafka.tools.TopicCommand;

/** Runs a shell script that calls Kafka's tools. They are the real ones, but in this JVM, as each start would take seconds. */
public final class KafkaTools {
    private KafkaTools() {}

    public static void run(Path scratch, String script, String... arguments) throws IOException, InterruptedException {
        Path bin = Files.createDirectories(scratch.resolve("bin"));
        for (String tool : List.of("kafka-topics.sh", "kafka-acls.sh")) {
            Path recorder =
                    Files.writeString(bin.resolve(tool), "#!/bin/sh\nprintf '%s\\0' " + tool + " \"$@\"; echo\n");
            assertThat(recorder.toFile().setExecutable(true)).isTrue();
        }
        List<String> command = new ArrayList<>(List.of(
                "sh", Files.writeString(scratch.resolve("script.sh"), script).toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("PATH", bin.toString());
        Process shell = builder.start();
        String calls = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(calls).isZero();
        Exit.setExitProcedure((status, message) ->
                assertThat(status).as("a tool's exit status").isZero());
        try {
            // Each call mostly waits for the broker, and none depends on another.
            calls.lines().toList().parallelStream()
                    .map(call -> List.of(call.split("\0", -1)))
                    .forEach(KafkaTools::call);
        } finally {
            Exit.resetExitProcedure();
        }
    }

    private static void call(List<String> words) {
        String[] arguments = words.subList(1, words.size() - 1).toArray(String[]::new);
        if (words.get(0).equals("kafka-topics.sh")) {
            TopicCommand.main(arguments);
        } else {
            AclCommand.main(arguments);
        }
    }
}
