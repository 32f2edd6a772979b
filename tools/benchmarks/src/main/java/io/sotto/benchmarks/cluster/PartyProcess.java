package io.sotto.benchmarks.cluster;

import io.sotto.benchmarks.workload.Broadcast;
import io.sotto.benchmarks.workload.Task;
import io.sotto.benchmarks.workload.Workload;
import io.sotto.benchmarks.workload.WorkloadInputs;
import io.sotto.core.field.PrimeVector;
import io.sotto.core.session.CoinSource;
import io.sotto.core.session.Session;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Identity;
import io.sotto.messaging.identity.Member;
import io.sotto.messaging.identity.Membership;
import io.sotto.messaging.identity.PublicKeys;
import io.sotto.messaging.identity.Roster;
import io.sotto.messaging.run.RunChannel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One party's JVM. It prints its public key, answers each {@link Order} with a line, and ends with its input. */
public final class PartyProcess {
    private final KafkaLink link;
    private final ProcessHandle broker;
    private long compiledMillis = compiledMillis();

    private PartyProcess(Identity identity, int self, Order.Join order) throws InterruptedException {
        List<Member> parties = IntStream.range(0, order.keys().size())
                .mapToObj(party -> member(Order.partyName(party), order.keys().get(party)))
                .toList();
        Roster roster = new Roster(
                1,
                "benchmark",
                CoinSource.KEYED,
                member("gateway", order.gatewayKey()),
                member("accountant", order.accountantKey()),
                parties);
        this.broker = ProcessHandle.of(order.brokerProcess()).orElseThrow();
        this.link = new KafkaLink(new Membership(roster, Order.partyName(self), identity), order.brokerAddress());
    }

    /** Takes the party's number, from 0. */
    public static void main(String[] arguments) {
        try {
            serve(Integer.parseInt(arguments[0]));
            System.exit(0);
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError failure) {
            System.err.println(failure);
            System.exit(1);
        }
    }

    private static void serve(int self) throws IOException, InterruptedException {
        Identity identity = Identity.generate();
        System.out.println(identity.publicKeys());
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PartyProcess party = null;
        for (String line = orders.readLine(); line != null; line = orders.readLine()) {
            if (line.startsWith(Order.JOIN)) {
                if (party != null) {
                    party.link.close();
                }
                party = new PartyProcess(
                        identity, self, Json.read(line.substring(Order.JOIN.length()), Order.Join.class));
                System.out.println("joined");
            } else {
                Order.Run order = Json.read(line.substring(Order.RUN.length()), Order.Run.class);
                System.out.println(Json.write(Objects.requireNonNull(party).run(order)));
            }
        }
    }

    private Sample run(Order.Run order) {
        link.addRoundTrip(order.rttMillis());
        return link.run(order.attempt(), (session, channel) -> {
            WorkloadInputs inputs = new WorkloadInputs(order.size(), channel.parties(), order.seed());
            return measure(Task.named(order.task()).workload(inputs), session, channel);
        });
    }

    /** This party's own figures. The first party checks the result, and an opening fails unless all agree on it. */
    private Sample measure(Workload workload, Session session, RunChannel channel) {
        Workload.Timed timed = workload.load(session, channel);
        lineUp(channel);
        double cpuBefore = cpuSeconds(ProcessHandle.current());
        double brokerBefore = cpuSeconds(broker);
        lineUp(channel);
        int roundsBefore = channel.rounds();
        long bytesBefore = channel.bytesSent();

        long start = System.nanoTime();
        Supplier<PrimeVector> result = timed.run();
        double seconds = (System.nanoTime() - start) / 1e9;

        int rounds = channel.rounds() - roundsBefore;
        long bytes = channel.bytesSent() - bytesBefore;
        // What this party sent last may still be on its way, and that costs CPU too.
        lineUp(channel);
        double cpu = cpuSeconds(ProcessHandle.current()) - cpuBefore;
        double brokerCpu = cpuSeconds(broker) - brokerBefore;
        PrimeVector opened = result.get();
        double error = session.self() == 0 ? workload.check(opened) : 0;
        long compiledBefore = compiledMillis;
        compiledMillis = compiledMillis();
        double compiling = (compiledMillis - compiledBefore) / 1e3;
        return new Sample(seconds, cpu, brokerCpu, rounds, (double) bytes, bytes, error, compiling);
    }

    private static long compiledMillis() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }

    private static void lineUp(RunChannel channel) {
        Broadcast.swap(channel, new byte[1]);
    }

    private static double cpuSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private static Member member(String name, String key) {
        return new Member(name, PublicKeys.parse(key));
    }
}
