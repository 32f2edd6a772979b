package io.sotto.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.sotto.cli.Invocation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideBrokerTest {
    @Test
    void aWrongAddressIsNamedAndNothingStarts(@TempDir Path scratch) throws IOException {
        Path dataset = Files.writeString(
                scratch.resolve("d.yaml"),
                "{name: d, budget: {epsilon: 1, delta: 1e-6}, columns: {b: {type: boolean}}}");
        Path rows = Files.writeString(scratch.resolve("d.csv"), "b\ntrue\n");
        LocalDirectory directory = new LocalDirectory(scratch.resolve("fed"));
        Files.writeString(
                Files.createDirectories(directory.home(Layout.KAFKA)).resolve("overrides.properties"),
                "sotto.admin.request.timeout.ms=200\nsotto.admin.default.api.timeout.ms=200\n");
        Invocation malformed = up(directory, dataset + "=" + rows, "127.0.0.1");
        assertThat(malformed.status()).isEqualTo(2);
        assertThat(malformed.err()).contains("--broker takes HOST:PORT");
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + notListening.getLocalPort();
            assertThat(up(directory, dataset + "=" + rows, address).err()).contains("No broker answered at " + address);
            assertThat(Invocation.of("local", "up", "--dir", directory.root()).err())
                    .contains(address);
        }
        assertThat(directory.log(Layout.GATEWAY)).doesNotExist();
    }

    private static Invocation up(LocalDirectory directory, String dataset, String broker) {
        return Invocation.of("local", "up", "--dir", directory.root(), "--dataset", dataset, "--broker", broker);
    }
}
