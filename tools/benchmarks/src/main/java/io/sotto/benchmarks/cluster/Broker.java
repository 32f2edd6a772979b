package io.sotto.benchmarks.cluster;

import io.sotto.core.sharing.Committee;
import io.sotto.messaging.envelope.Topics;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Kafka on loopback, set up as the local federation's is, with an inbox for every party that there can be. */
record Broker(Jvm process, String address) {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            controller.quorum.voters=1@%2$s
            controller.listener.names=CONTROLLER
            listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s
            advertised.listeners=PLAINTEXT://%1$s
            log.dirs=data
            auto.create.topics.enable=false
            log.cleaner.dedupe.buffer.size=2097152
            log.retention.check.interval.ms=1000
            log.initial.task.delay.ms=1000
            log.segment.delete.delay.ms=1000
            num.network.threads=2
            num.io.threads=2
            socket.send.buffer.bytes=-1
            socket.receive.buffer.bytes=-1
            """;

    /** Returns before the broker is ready. */
    static Broker start(Path directory, List<String> javaOptions) throws IOException {
        Path jar = Path.of(System.getProperty("sotto.home", "."), "tools/broker/target/broker.jar");
        if (!Files.exists(jar)) {
            throw new IllegalStateException(jar + " is missing. Use benchmarks/run, which builds it.");
        }
        String address;
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        try (ServerSocket clients = new ServerSocket(0, 1, loopback);
                ServerSocket controller = new ServerSocket(0, 1, loopback)) {
            address = "127.0.0.1:" + clients.getLocalPort();
            Files.writeString(
                    directory.resolve("server.properties"),
                    SETTINGS.formatted(address, "127.0.0.1:" + controller.getLocalPort()));
        }
        List<String> program =
                new ArrayList<>(List.of("-jar", jar.toAbsolutePath().toString(), "serve", "server.properties"));
        for (int party = 0; party < Committee.MAX_SIZE; party++) {
            program.add(Topics.DEFAULT.inbox(Order.partyName(party)));
        }
        return new Broker(new Jvm("broker", directory, javaOptions, program), address);
    }
}
