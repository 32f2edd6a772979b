package io.sotto.gateway.http;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Gzip;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** One of the console's files, from its jar. All of them are text. */
final class ConsoleFile {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    final String text;
    final String contentType;
    final String entityTag;
    final byte[] compressed;

    private ConsoleFile(String name, byte[] bytes) {
        this.text = new String(bytes, StandardCharsets.UTF_8);
        this.contentType =
                TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain") + "; charset=utf-8";
        // Weak, since it names the file in either encoding.
        this.entityTag = "W/\"" + Digests.hex(text) + "\"";
        this.compressed = Gzip.compress(bytes);
    }

    static Optional<ConsoleFile> read(String name) {
        try (InputStream file = ConsoleFile.class.getClassLoader().getResourceAsStream(name)) {
            return file == null ? Optional.empty() : Optional.of(new ConsoleFile(name, file.readAllBytes()));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
