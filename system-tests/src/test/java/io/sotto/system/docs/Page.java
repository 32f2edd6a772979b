package io.sotto.system.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** A Markdown file. */
record Page(Node document) {
    static Page read(Path file) {
        try {
            return new Page(Parser.builder().build().parse(Files.readString(file)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<String> blocks(String language) {
        return all(document, FencedCodeBlock.class)
                .filter(block -> block.getInfo().equals(language))
                .map(FencedCodeBlock::getLiteral)
                .toList();
    }

    List<String> targets() {
        return Stream.concat(
                        all(document, Link.class).map(Link::getDestination),
                        all(document, Image.class).map(Image::getDestination))
                .toList();
    }

    /** As GitHub names them. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        all(document, Heading.class).forEach(heading -> {
            String name = textOf(heading)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            int copy = 0;
            while (!anchors.add(copy == 0 ? name : name + "-" + copy)) {
                copy++;
            }
        });
        return anchors;
    }

    private static String textOf(Heading heading) {
        return String.join(
                "",
                all(heading, Node.class)
                        .map(node -> node instanceof Text text
                                ? text.getLiteral()
                                : node instanceof Code code ? code.getLiteral() : "")
                        .toList());
    }

    private static <T> Stream<T> all(Node root, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Node child = root.getFirstChild(); child != null; child = child.getNext()) {
            if (kind.isInstance(child)) {
                found.add(kind.cast(child));
            }
            all(child, kind).forEach(found::add);
        }
        return found.stream();
    }
}
