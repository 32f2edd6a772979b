package io.sotto.cli.local;

import io.sotto.cli.terminal.CommandFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a local federation is made of, kept in its directory between starts.
 *
 * @param sources by dataset name, the source of each party that has one, in order
 * @param broker the address of an outside broker; without one, the federation runs its own
 */
record Layout(
        int version,
        int parties,
        Map<String, List<String>> sources,
        Map<String, Integer> ports,
        @Nullable String broker) {
    static final String HOST = "127.0.0.1";
    static final String KAFKA = "kafka";
    static final String CONTROLLER = "kafka-controller";
    static final String ACCOUNTANT = "budget-accountant";
    static final String GATEWAY = "query-gateway";

    List<String> partyNames() {
        return IntStream.rangeClosed(1, parties)
                .mapToObj(party -> "party-" + party)
                .toList();
    }

    /** The members of the roster. */
    List<String> services() {
        List<String> names = new ArrayList<>(partyNames());
        names.addAll(List.of(ACCOUNTANT, GATEWAY));
        return names;
    }

    List<String> processes() {
        List<String> names = new ArrayList<>(broker == null ? List.of(KAFKA) : List.of());
        names.addAll(services());
        return names;
    }

    int port(String name) {
        return Objects.requireNonNull(ports.get(name));
    }

    String address(String name) {
        return broker != null && name.equals(KAFKA) ? broker : HOST + ":" + port(name);
    }

    String url(String service) {
        return "http://" + address(service);
    }

    /** Keeps each port that is still free, so that addresses outlive a restart. Nothing may be running. */
    Layout withFreePorts() {
        Map<String, Integer> chosen = new HashMap<>();
        List<String> listeners = processes();
        listeners.add(CONTROLLER);
        for (String name : listeners) {
            int port = ports.getOrDefault(name, 0);
            for (int tries = 0; port == 0 || chosen.containsValue(port) || !isFree(port); tries++) {
                if (tries == 1000) {
                    throw CommandFailure.failed("No port on " + HOST + " could be opened.");
                }
                // Below the range that outgoing connections take theirs from.
                port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            }
            chosen.put(name, port);
        }
        return new Layout(version, parties, sources, chosen, broker);
    }

    Layout withBroker(String address) {
        for (String server : address.split(",", -1)) {
            if (!server.matches("([\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}")) {
                throw CommandFailure.badInput(
                        "--broker takes HOST:PORT, or several with commas, not '" + address + "'.");
            }
        }
        return new Layout(version, parties, sources, ports, address);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0])) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
