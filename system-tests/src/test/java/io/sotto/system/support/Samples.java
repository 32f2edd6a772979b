package io.sotto.system.support;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated tables, and the public ones where they are at hand. */
public final class Samples {
    public record Person(int age, String sex, int cents, int cell) {}

    /** Public tables are kept outside the project, beside its checkout. */
    public static final Path PUBLIC_DATA = Cli.HOME.resolveSibling("shared").resolve("data");

    public static final String ROOMY = "{epsilon: 1000000, delta: 1e-3}";

    private Samples() {}

    /** Each holder has other people, and another number of them. */
    public static List<Person> peopleOf(int holder) {
        Random random = new Random(holder);
        return IntStream.range(0, 1000 + 300 * holder)
                .mapToObj(row -> new Person(
                        random.nextInt(60) + 10 * holder,
                        random.nextBoolean() ? "Female" : "Male",
                        random.nextInt(10_000),
                        random.nextInt(5000)))
                .toList();
    }

    public static List<Person> people(int holders) {
        return IntStream.range(0, holders)
                .mapToObj(Samples::peopleOf)
                .flatMap(List::stream)
                .toList();
    }

    /** Writes a dataset of {@link #people}, and gives its argument for {@code --dataset}. */
    public static String write(Path directory, String name, String budget, int holders) throws IOException {
        Path file = Files.writeString(directory.resolve(name + ".yaml"), """
                name: %s
                budget: %s
                max_rows_per_holder: 1200
                columns:
                  age:  {type: integer, min: 0, max: 99}
                  sex:  {type: category, values: [Female, Male]}
                  cost: {type: decimal, min: 0, max: 100, scale: 2}
                  cell: {type: integer, min: 0, max: 4999}
                """.formatted(name, budget));
        List<String> files = new ArrayList<>();
        for (int holder = 0; holder < holders; holder++) {
            List<String> lines = new ArrayList<>(List.of("age,sex,cost,cell"));
            for (Person person : peopleOf(holder)) {
                lines.add(person.age() + "," + person.sex() + "," + BigDecimal.valueOf(person.cents(), 2) + ","
                        + person.cell());
            }
            files.add(Files.write(directory.resolve(name + "-" + holder + ".csv"), lines)
                    .toString());
        }
        return file + "=" + String.join(",", files);
    }

    /** Writes a dataset with one note, at the first holder. */
    public static String writeNotes(Path directory) throws IOException {
        return Files.writeString(directory.resolve("notes.yaml"), """
                name: notes
                budget: %s
                columns:
                  note:  {type: text}
                  title: {type: text, max_length: 3}
                """.formatted(ROOMY)) + "="
                + Files.writeString(directory.resolve("notes.csv"), "note,title\na note,abcdef\n");
    }

    public static boolean hasPublicData() {
        return Files.isDirectory(PUBLIC_DATA);
    }

    public static List<String> adultLines() throws IOException {
        return Files.readAllLines(PUBLIC_DATA.resolve("adult/adult.data")).stream()
                .filter(line -> !line.isBlank())
                .toList();
    }

    /** The Adult table, dealt out in turn to three holders. */
    public static String writeAdult(Path directory) throws IOException {
        List<String> lines = adultLines();
        List<String> files = new ArrayList<>();
        for (int holder = 0; holder < 3; holder++) {
            List<String> own = IntStream.iterate(holder, row -> row < lines.size(), row -> row + 3)
                    .mapToObj(lines::get)
                    .toList();
            files.add(Files.write(directory.resolve("adult-" + holder + ".csv"), own)
                    .toString());
        }
        return PUBLIC_DATA.resolve("adult/adult.yaml") + "=" + String.join(",", files);
    }
}
