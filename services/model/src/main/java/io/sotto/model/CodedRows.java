package io.sotto.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rows of 16-bit codes. The first stay on the heap. The rest go to temporary files that only their owner can read, which
 * are mapped and deleted at once, so the number of rows cannot exhaust the heap.
 */
final class CodedRows {
    static final int HEAP_BYTES = 64 << 20;

    private static final int FIRST_CHUNK_ROWS = 1024;

    private final int width;
    private final int heapBytes;
    private final List<CharBuffer> full = new ArrayList<>();
    private ByteBuffer open;

    CodedRows(int width, int heapBytes) {
        this.width = width;
        this.heapBytes = heapBytes;
        this.open = chunk(FIRST_CHUNK_ROWS);
        // An unusable directory must fail every run alike, not only those whose rows outgrow the heap.
        var unused = spill(ByteBuffer.allocate(1));
    }

    void add(char[] codes) {
        if (!open.hasRemaining()) {
            makeRoom();
        }
        for (char code : codes) {
            open.putChar(code);
        }
    }

    /** The array is reused. */
    void forEach(Consumer<char[]> action) {
        List<CharBuffer> chunks = new ArrayList<>(full);
        chunks.add(open.slice(0, open.position()).order(open.order()).asCharBuffer());
        char[] codes = new char[width];
        for (CharBuffer chunk : chunks) {
            for (int at = 0; at < chunk.limit(); at += width) {
                chunk.get(at, codes);
                action.accept(codes);
            }
        }
    }

    private void makeRoom() {
        open.flip();
        if (open.capacity() <= heapBytes / 2) {
            open = chunk(open.capacity() / Character.BYTES / width * 2).put(open);
            return;
        }
        full.add(spill(open).order(open.order()).asCharBuffer());
        open.clear();
    }

    private static ByteBuffer spill(ByteBuffer bytes) {
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("sotto-rows", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.capacity());
        } catch (IOException failure) {
            throw new UncheckedIOException("the temporary directory cannot hold a copy of the rows", failure);
        }
    }

    private ByteBuffer chunk(int rows) {
        return ByteBuffer.allocate(rows * width * Character.BYTES).order(ByteOrder.nativeOrder());
    }
}
