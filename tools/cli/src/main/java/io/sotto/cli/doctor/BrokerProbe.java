package io.sotto.cli.doctor;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.apache.kafka.common.utils.Utils;

/** A bare connection to one of the broker's addresses, which carries no login. */
final class BrokerProbe implements Closeable {
    /** Kafka's ApiVersions request of version 0, which a listener answers before any login. */
    private static final byte[] API_VERSIONS = {0, 0, 0, 10, 0, 18, 0, 0, 0, 0, 0, 1, 0, 0};

    private static final int TLS_ALERT = 21;
    private static final int MAX_PORT = 65_535;

    private final Socket socket;

    BrokerProbe(String server, Duration patience) throws IOException {
        socket = connect(Utils.getHost(server), Utils.getPort(server), (int) Math.max(1, patience.toMillis()));
    }

    private static Socket connect(String host, int port, int millis) throws IOException {
        IOException failure = new IOException("there is no such port");
        for (InetAddress address : port > MAX_PORT ? new InetAddress[0] : InetAddress.getAllByName(host)) {
            Socket socket = new Socket();
            try {
                socket.connect(new InetSocketAddress(address, port), millis);
                socket.setSoTimeout(millis);
                return socket;
            } catch (IOException unreachable) {
                socket.close();
                failure = unreachable;
            }
        }
        throw failure;
    }

    /** Kafka's own client would take the alert for the length of an answer, and ask for 350 MB to hold it. */
    boolean wantsTls() {
        try {
            socket.getOutputStream().write(API_VERSIONS);
            return socket.getInputStream().read() == TLS_ALERT;
        } catch (IOException noAnswer) {
            return false;
        }
    }

    static String reasonFor(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "its name is not known";
        }
        return failure instanceof SocketTimeoutException
                ? "nothing answered in time"
                : String.valueOf(failure.getMessage());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
