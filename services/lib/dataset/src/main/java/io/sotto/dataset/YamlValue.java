package io.sotto.dataset;

import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A place in a YAML document. Scalars keep the text that was typed, so {@code No} and {@code 01} are not turned into
 * a boolean and a number. Every method throws a {@link DatasetException} that names the file, line and key.
 */
public final class YamlValue {
    private static final int MAX_MEBIBYTES = 16;

    /** The short exponent keeps exact arithmetic on these numbers cheap. */
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,60}\\.?\\d{0,80}|\\.\\d{1,80})([eE][+-]?\\d{1,3})?");

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF&&[^\t]]");

    private final String file;
    private final String path;
    private final Node node;

    private YamlValue(String file, String path, Node node) {
        this.file = file;
        this.path = path;
        this.node = node;
    }

    /** The top of a file's document. */
    public static YamlValue read(Path file) {
        return parse(
                file.toString(), TextFile.read(file, MAX_MEBIBYTES, fault -> new DatasetException(file + " " + fault)));
    }

    /** The top of a document; {@code file} is what messages call it. */
    static YamlValue parse(String file, String yaml) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_MEBIBYTES << 20);
        options.setMaxAliasesForCollections(ColumnDeclarations.MAX_COLUMNS);
        options.setMergeOnCompose(true);
        @Nullable Node top;
        try {
            top = new Yaml(options).compose(new StringReader(TextFile.withPlainSpaces(yaml)));
        } catch (MarkedYAMLException e) {
            throw new DatasetException(
                    "%s, line %d: not valid YAML: %s. Check the indentation (spaces, not tabs), and quote text that has punctuation."
                            .formatted(file, e.getProblemMark().getLine() + 1, e.getProblem()));
        } catch (YAMLException e) {
            throw new DatasetException(file + ": not valid YAML: " + e.getMessage());
        }
        if (top == null) {
            throw new DatasetException(file + ": the file is empty.");
        }
        return new YamlValue(file, "", top);
    }

    public DatasetException error(String problem) {
        int line = node.getStartMark().getLine() + 1;
        return new DatasetException(
                "%s, line %d: %s%s".formatted(file, line, path.isEmpty() ? "" : path + ": ", problem));
    }

    /** A mapping's entries, in the file's order. */
    public Map<String, YamlValue> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw error("expected keys with values, as in {key: value}.");
        }
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            YamlValue keyPlace = new YamlValue(file, path, entry.getKeyNode());
            String key = keyPlace.text();
            YamlValue value = new YamlValue(file, path.isEmpty() ? key : path + "." + key, entry.getValueNode());
            if (entries.put(key, value) != null) {
                throw keyPlace.error("'" + key + "' is given twice. Remove one.");
            }
        }
        return entries;
    }

    /** Refuses a mapping that has any other key. */
    public void allowOnly(List<String> keys) {
        entries().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error("unknown key. " + advice(key, keys));
            }
        });
    }

    public Optional<YamlValue> optional(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    YamlValue required(String key, String example) {
        return optional(key)
                .orElseThrow(() -> error("'%s' is missing. Add it, as in %s: %s".formatted(key, key, example)));
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** A list's items; a lone value counts as a list of one. */
    public List<YamlValue> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item -> new YamlValue(file, path, item))
                        .toList()
                : List.of(this);
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("expected one value. Put text that has punctuation in double quotes.");
        }
        if (UNPRINTABLE.matcher(scalar.getValue()).find()) {
            throw error("the text has a line break or a control character. Remove it.");
        }
        if (scalar.isPlain() && scalar.getValue().matches("[“„‘].*")) {
            throw error("curly quotes would become part of the text. Use straight ones.");
        }
        return Spelling.composed(Spelling.trim(scalar.getValue()));
    }

    String oneOf(List<String> choices) {
        String choice = Spelling.fold(text());
        if (!choices.contains(choice)) {
            throw error("'" + text() + "' is not known. " + advice(choice, choices));
        }
        return choice;
    }

    public boolean isNumber() {
        return NUMBER.matcher(text().replace("_", "")).matches();
    }

    public BigDecimal number() {
        if (!isNumber()) {
            throw error("'" + text() + "' is not a number. Write it like 1500, 0.25 or 1e-6.");
        }
        return new BigDecimal(text().replace("_", ""));
    }

    long wholeNumber(long min, long max) {
        BigDecimal number = number();
        if (number.stripTrailingZeros().scale() > 0
                || number.compareTo(BigDecimal.valueOf(min)) < 0
                || number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw error("must be a whole number from %d to %d, not %s.".formatted(min, max, text()));
        }
        return number.longValueExact();
    }

    private static String advice(String word, List<String> choices) {
        return Spelling.nearest(word, choices)
                        .map(near -> "Did you mean '" + near + "'? ")
                        .orElse("") + "Choose from: " + String.join(", ", choices) + ".";
    }
}
