package io.sotto.table.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Works out a text file's encoding. */
final class Encodings {
    static final int HEAD_BYTES = 4_096;

    private long wellFormed;
    private long malformed;
    private long highBytes;
    private long deepInRuns;
    private int run;
    private int continuationsDue;

    private Encodings() {}

    /** The encoding that a byte-order mark declares. */
    static Optional<Charset> declared(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Optional.of(Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE"));
        } else if (start.startsWith("fffe") || start.startsWith("feff")) {
            return Optional.of(start.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        return start.startsWith("efbbbf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }

    /** Reads the whole stream, unless its head settles the matter. */
    static Charset detect(InputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD_BYTES);
        Optional<Charset> evident = declared(head).or(() -> unmarkedUtf16(head));
        if (evident.isPresent()) {
            return evident.get();
        }
        Encodings evidence = new Encodings();
        for (byte[] chunk = head; chunk.length > 0; chunk = in.readNBytes(1 << 16)) {
            for (byte next : chunk) {
                evidence.count(next & 0xFF);
            }
        }
        evidence.count('\n');
        return evidence.verdict();
    }

    /** In UTF-16, each ASCII character has a zero byte, always on the same side. */
    private static Optional<Charset> unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int more = Math.max(zeros[0], zeros[1]);
        if (more <= head.length / 8 || Math.min(zeros[0], zeros[1]) > more / 4) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private void count(int value) {
        if (value < 0x80 && run == 0) {
            return;
        }
        run = value < 0x80 ? 0 : run + 1;
        highBytes += run > 0 ? 1 : 0;
        deepInRuns += run > 2 ? 1 : 0;
        if (continuationsDue > 0 && (value & 0xC0) == 0x80) {
            wellFormed += --continuationsDue == 0 ? 1 : 0;
            return;
        }
        malformed += continuationsDue > 0 ? 1 : 0;
        boolean leads = value >= 0xC2 && value <= 0xF4;
        continuationsDue = leads ? Integer.numberOfLeadingZeros(~value << 24) - 1 : 0;
        malformed += value >= 0x80 && !leads ? 1 : 0;
    }

    private Charset verdict() {
        if (malformed <= wellFormed) {
            return StandardCharsets.UTF_8;
        }
        // Western languages put accents among ASCII letters; other scripts fill whole words with high bytes.
        if (deepInRuns * 8 > highBytes) {
            throw SourceException.ambiguous(
                    "the encoding is neither Unicode nor Western European, or this is not a text file.",
                    Setting.ENCODING,
                    "its code page, such as windows-1251, Shift_JIS, GBK or EUC-KR");
        }
        return Charset.forName("windows-1252");
    }
}
