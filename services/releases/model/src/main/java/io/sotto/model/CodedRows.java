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
 * Rows of 16-bit codes, in room that is set aside for a public number of them. So the rows decide neither how much
 * memory is taken, nor whether the disk is used. Much room is a temporary file that only its owner can read, which is
 * mapped and deleted at once.
 */
final class CodedRows {
    static final int HEAP_BYTES = 64 << 20;

    private final int width;
    private final int chunkRows;
    private final List<CharBuffer> chunks = new ArrayList<>();
    private long rows;

    CodedRows(int width, long rowCap, int heapBytes) {
        int rowBytes = width * Character.BYTES;
        this.width = width;
        this.chunkRows = heapBytes / rowBytes;
        if (rowCap <= chunkRows) {
            chunks.add(CharBuffer.allocate((int) rowCap * width));
        } else {
            for (long first = 0; first < rowCap; first += chunkRows) {
                chunks.add(mapped(chunkRows * rowBytes));
            }
        }
    }

    void add(char[] codes) {
        chunks.get((int) (rows++ / chunkRows)).put(codes);
    }

    /** The array is reused. */
    void forEach(Consumer<char[]> action) {
        char[] codes = new char[width];
        for (CharBuffer chunk : chunks) {
            for (int at = 0; at < chunk.position(); at += width) {
                chunk.get(at, codes);
                action.accept(codes);
            }
        }
    }

    private static CharBuffer mapped(int bytes) {
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("sotto-rows", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            // Written out, so that a full disk fails every run alike, and before any row is read.
            ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
            while (file.position() < bytes) {
                file.write(zeros.clear());
            }
            return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
                    .order(ByteOrder.nativeOrder())
                    .asCharBuffer();
        } catch (IOException failure) {
            throw new UncheckedIOException("the temporary directory cannot hold a copy of the rows", failure);
        }
    }
}
