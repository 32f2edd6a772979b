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
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Opens a YAML file saved as UTF-8, or as UTF-16 with a byte-order mark. */
public final class YamlFile {
    private YamlFile() {}

    /** The top of the document; any fault is a {@link DatasetException}. */
    public static YamlValue read(Path file) {
        StringWriter text = new StringWriter();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(YamlValue.MAX_BYTES + 1);
            if (bytes.length > YamlValue.MAX_BYTES) {
                throw new DatasetException(file + ": over the limit of 16 MiB. Is this a data file instead?");
            }
            try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
                reader.transferTo(text);
            }
        } catch (NoSuchFileException e) {
            throw new DatasetException(file + ": no such file.");
        } catch (AccessDeniedException e) {
            throw new DatasetException(file + ": permission to read it is denied.");
        } catch (CharacterCodingException e) {
            throw new DatasetException(file + ": the encoding is not UTF-8. Save the file as UTF-8.");
        } catch (IOException e) {
            throw new DatasetException(file + ": cannot be read: " + e.getMessage());
        }
        if (text.getBuffer().indexOf("\0") >= 0) {
            throw new DatasetException(file + ": the encoding is not UTF-8. Save the file as UTF-8.");
        }
        return YamlValue.parse(file.toString(), text.toString());
    }
}
