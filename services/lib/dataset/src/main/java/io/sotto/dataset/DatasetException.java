package io.sotto.dataset;

/** A dataset file that cannot be used. The message names the file, the key and the fix. */
public final class DatasetException extends RuntimeException {
    DatasetException(String message) {
        super(message);
    }
}
