package io.sotto.messaging.post;

import io.sotto.messaging.envelope.Chunks;
import io.sotto.messaging.envelope.Envelope;
import io.sotto.messaging.envelope.EnvelopeCipher;
import io.sotto.messaging.envelope.Header;
import io.sotto.messaging.envelope.Rejected;
import io.sotto.messaging.format.Json;
import io.sotto.messaging.identity.Membership;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Seals and opens letters. Each has a key of its own, derived from the two members' X25519 secret and a fresh random id,
 * so opening one also proves who sealed it.
 */
final class LetterCodec {
    private record Stream(String sender, UUID id) {}

    /** An older letter can be replayed, to no effect: every message is safe to repeat. */
    private static final int REMEMBERED_LETTERS = 20_000;

    private static final long MAX_UNFINISHED_BYTES = 128L << 20;

    private final Membership self;
    private final Map<Stream, Chunks> unfinished = new LinkedHashMap<>();
    private final Set<UUID> opened = new LinkedHashSet<>();
    private long unfinishedBytes;

    LetterCodec(Membership self) {
        this.self = self;
    }

    void seal(String recipient, Letter.Body body, byte[] attachment, Consumer<byte[]> records) {
        byte[] json = Json.write(body).getBytes(StandardCharsets.UTF_8);
        byte[] content = ByteBuffer.allocate(4 + json.length + attachment.length)
                .putInt(json.length)
                .put(json)
                .put(attachment)
                .array();
        UUID id = UUID.randomUUID();
        cipher(recipient, self.name(), recipient, id)
                .orElseThrow(() -> new IllegalArgumentException(recipient + " is not in the roster"))
                .seal(self.name(), recipient, id, Header.LETTER, content, records);
    }

    /** The letter, once this envelope completes one. Only authentic chunks are ever kept. */
    synchronized Optional<Letter> open(Envelope envelope) {
        Header header = envelope.header();
        byte[] content = cipher(header.sender(), header.sender(), self.name(), header.stream())
                .orElseThrow(() -> new Rejected(Rejected.Reason.UNAUTHENTIC))
                .open(envelope);
        if (opened.contains(header.stream())) {
            throw new Rejected(Rejected.Reason.REPLAYED);
        }
        Stream stream = new Stream(header.sender(), header.stream());
        Chunks chunks = unfinished.computeIfAbsent(stream, first -> new Chunks(header.chunks()));
        chunks.add(header, content);
        unfinishedBytes += content.length;
        if (!chunks.complete()) {
            dropOldestUnfinished();
            return Optional.empty();
        }
        unfinished.remove(stream);
        unfinishedBytes -= chunks.bytes();
        opened.add(header.stream());
        if (opened.size() > REMEMBERED_LETTERS) {
            opened.remove(opened.iterator().next());
        }
        return Optional.of(parse(header.sender(), chunks.joined()));
    }

    private void dropOldestUnfinished() {
        Iterator<Chunks> oldestFirst = unfinished.values().iterator();
        while (unfinishedBytes > MAX_UNFINISHED_BYTES) {
            unfinishedBytes -= oldestFirst.next().bytes();
            oldestFirst.remove();
        }
    }

    private Optional<EnvelopeCipher> cipher(String peer, String sender, String recipient, UUID id) {
        String federation = self.roster().federation();
        return self.keySharedWith(peer, "letter", federation, sender, recipient, id.toString())
                .map(key -> new EnvelopeCipher(federation, key));
    }

    static Letter parse(String sender, byte[] content) {
        int jsonBytes = content.length < 4 ? -1 : ByteBuffer.wrap(content).getInt();
        if (jsonBytes < 0 || jsonBytes > content.length - 4) {
            throw new Rejected(Rejected.Reason.MALFORMED);
        }
        try {
            Letter.Body body = Json.read(new String(content, 4, jsonBytes, StandardCharsets.UTF_8), Letter.Body.class);
            return new Letter(sender, body, Arrays.copyOfRange(content, 4 + jsonBytes, content.length));
        } catch (IllegalArgumentException malformed) {
            throw new Rejected(Rejected.Reason.MALFORMED);
        }
    }
}
