package io.sotto.table.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits bytes into lines and only then decodes each, so that a bad byte cannot swallow a line end. */
final class Lines implements Closeable {
    static final int MAX_BYTES = 4 << 20;

    private final InputStream in;
    private final Charset charset;
    private final int unitBytes;
    private final boolean bigEndian;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int position;
    private int limit;
    private long number;
    private String ending = "";
    private boolean tooLong;

    Lines(InputStream in, Charset charset) {
        this.in = in;
        this.charset = charset;
        byte[] lineFeed = "\n".getBytes(charset);
        this.unitBytes = lineFeed.length;
        this.bigEndian = lineFeed[0] == 0;
    }

    /** Whether line ends can be found in this encoding without decoding. */
    static boolean canSplit(Charset charset) {
        return charset.name().matches("UTF-(16|32)[LB]E")
                || (charset.canEncode()
                        && Arrays.equals("\r\n".getBytes(charset), "\r\n".getBytes(StandardCharsets.US_ASCII)));
    }

    /** The next line without its ending, or null after the last. A line that is too long comes back empty. */
    @Nullable
    String next() throws IOException {
        start = position;
        tooLong = false;
        int unit = peek();
        if (unit < 0) {
            return null;
        }
        while (unit >= 0 && unit != '\n' && unit != '\r') {
            position += unitBytes;
            unit = peek();
        }
        tooLong |= position - start > MAX_BYTES;
        String line = tooLong ? "" : new String(buffer, start, position - start, charset);
        ending = "";
        start = position;
        if (unit == '\r') {
            position += unitBytes;
            ending = "\r";
        }
        if (peek() == '\n') {
            position += unitBytes;
            ending = ending.isEmpty() ? "\n" : "\r\n";
        }
        number++;
        // Files that were joined have a byte-order mark on inner lines too.
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    /** Of the line last returned, from 1. */
    long number() {
        return number;
    }

    String ending() {
        return ending;
    }

    boolean wasTooLong() {
        return tooLong;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** The code unit at the position, or -1 at the end. */
    private int peek() throws IOException {
        if (position + unitBytes > limit && !refill()) {
            return -1;
        }
        if (unitBytes == 1) {
            return buffer[position] & 0xFF;
        }
        int unit = 0;
        for (int i = 0; i < unitBytes; i++) {
            unit = (unit << 8) | (buffer[position + (bigEndian ? i : unitBytes - 1 - i)] & 0xFF);
        }
        return unit < 0 ? Integer.MAX_VALUE : unit;
    }

    private boolean refill() throws IOException {
        if (position - start > MAX_BYTES) {
            tooLong = true;
            start = position;
        }
        System.arraycopy(buffer, start, buffer, 0, limit - start);
        position -= start;
        limit -= start;
        start = 0;
        if (limit > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        limit += in.readNBytes(buffer, limit, buffer.length - limit);
        if (position < limit && position + unitBytes > limit) {
            throw new IOException("its length does not fit " + charset);
        }
        return position < limit;
    }
}
