package io.sotto.dataset;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a small file that a person may have saved: as UTF-8, or as UTF-16 with a byte-order mark. */
public final class TextFile {
    private static final String NOT_UTF_8 = "is not UTF-8 text. Save it as UTF-8.";

    private TextFile() {}

    /** {@code fault} is given the rest of a sentence that starts with the file's name. It never quotes the content. */
    public static String read(Path file, int maxMebibytes, Function<String, RuntimeException> fault) {
        int maxBytes = maxMebibytes << 20;
        StringWriter text = new StringWriter();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw fault.apply("is over the limit of " + maxMebibytes + " MiB. Is it a data file instead?");
            }
            try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
                reader.transferTo(text);
            }
        } catch (NoSuchFileException missing) {
            throw fault.apply("does not exist.");
        } catch (AccessDeniedException denied) {
            throw fault.apply("cannot be read: permission is denied.");
        } catch (CharacterCodingException otherEncoding) {
            throw fault.apply(NOT_UTF_8);
        } catch (IOException unreadable) {
            throw fault.apply("cannot be read: " + unreadable.getMessage());
        }
        // UTF-16 without its mark decodes as UTF-8, with a zero beside each letter.
        if (text.getBuffer().indexOf("\0") >= 0) {
            throw fault.apply(NOT_UTF_8);
        }
        return text.toString();
    }

    /** YAML copied from a web page has no-break spaces where it needs plain ones. One that is meant is an escape. */
    public static String withPlainSpaces(String yaml) {
        return yaml.replace('\u00A0', ' ');
    }
}
