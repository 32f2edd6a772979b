package io.sotto.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path directory;

    private String read(String text, String charset) throws IOException {
        Path file = Files.write(directory.resolve("file"), text.getBytes(Charset.forName(charset)));
        return TextFile.read(file, 1, IllegalStateException::new);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkNamesTheEncoding(String charset) throws IOException {
        assertThat(read("\uFEFFcafé: 1", charset)).isEqualTo("café: 1");
    }

    @ParameterizedTest
    @CsvSource({"secrète,windows-1252", "secret,UTF-16LE"})
    void anotherEncodingIsRefusedWithoutQuotingTheFile(String text, String charset) {
        assertThatThrownBy(() -> read(text, charset)).hasMessage("is not UTF-8 text. Save it as UTF-8.");
    }

    @Test
    void theLimitIsExact() throws IOException {
        assertThat(read("a".repeat(1 << 20), "UTF-8")).hasSize(1 << 20);
        assertThatThrownBy(() -> read("a".repeat((1 << 20) + 1), "UTF-8")).hasMessageContaining("limit of 1 MiB");
    }
}
