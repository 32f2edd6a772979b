package io.sotto.distribution;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Writes the archive. The programs share most of their jars, so a repeated file is stored as a hard link. */
public final class Archive {
    private static final List<String> AS_IN_THE_CHECKOUT =
            List.of("sotto", "LICENSE", "README.md", "docs", "monitoring", "helm/party", "helm/coordinator");

    /** Each goes to lib/MODULE/NAME. */
    private static final List<String> PROGRAMS = List.of(
            "tools/cli/target/sotto.jar",
            "tools/cli/target/lib",
            "tools/broker/target/broker.jar",
            "tools/broker/target/lib",
            "services/party/target/quarkus-app",
            "services/budget-accountant/target/quarkus-app",
            "services/query-gateway/target/quarkus-app");

    private record Stored(Path file, String name) {}

    private final TarArchiveOutputStream tar;
    private final Map<Long, List<Stored>> storedBySize = new HashMap<>();

    private Archive(TarArchiveOutputStream tar) {
        this.tar = tar;
    }

    /** Takes the checkout, the directory to write to, and the name of the archive and of its one folder. */
    public static void main(String[] arguments) throws IOException {
        Path checkout = Path.of(arguments[0]);
        String folder = arguments[2];
        GzipParameters gzip = new GzipParameters();
        // Nearly all of it is jars, which are compressed already.
        gzip.setCompressionLevel(Deflater.NO_COMPRESSION);
        gzip.setBufferSize(1 << 16);
        try (var file = Files.newOutputStream(Path.of(arguments[1], folder + ".tar.gz"));
                var tar = new TarArchiveOutputStream(
                        new BufferedOutputStream(new GzipCompressorOutputStream(file, gzip), 1 << 16), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            Archive archive = new Archive(tar);
            for (String path : AS_IN_THE_CHECKOUT) {
                archive.addAll(checkout.resolve(path), Path.of(folder, path));
            }
            for (String path : PROGRAMS) {
                archive.addAll(
                        checkout.resolve(path), Path.of(folder, "lib", path.replaceFirst("\\w+/(.+)/target", "$1")));
            }
        }
    }

    private void addAll(Path source, Path target) throws IOException {
        try (Stream<Path> paths = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
                add(file, target.resolve(source.relativize(file)).toString());
            }
        }
    }

    private void add(Path file, String name) throws IOException {
        List<Stored> sameSize = storedBySize.computeIfAbsent(Files.size(file), size -> new ArrayList<>());
        for (Stored earlier : sameSize) {
            if (name.endsWith(".jar") && Files.mismatch(earlier.file(), file) < 0) {
                TarArchiveEntry link = new TarArchiveEntry(name, TarConstants.LF_LINK);
                link.setLinkName(earlier.name());
                tar.putArchiveEntry(link);
                tar.closeArchiveEntry();
                return;
            }
        }
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(Files.size(file));
        entry.setMode(Files.isExecutable(file) ? 0755 : 0644);
        entry.setModTime(Files.getLastModifiedTime(file).toMillis() / 1000 * 1000);
        tar.putArchiveEntry(entry);
        Files.copy(file, tar);
        tar.closeArchiveEntry();
        sameSize.add(new Stored(file, entry.getName()));
    }
}
