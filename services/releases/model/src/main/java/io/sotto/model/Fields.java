package io.sotto.model;

import static io.sotto.model.ModelException.invalid;
import static io.sotto.model.ModelException.quote;

import com.fasterxml.jackson.databind.JsonNode;
import io.sotto.dataset.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Reads a request's fields strictly. A null is the same as a field that is left out. */
record Fields(JsonNode object) {
    private static final int MAX_DIGITS = 80;
    private static final int MAX_ITEMS = 2000;
    private static final int MAX_LISTED = 20;

    Fields {
        if (!object.isObject()) {
            throw invalid("A model is described by an object with dataset, label, features and epsilon.");
        }
    }

    /** Which of the choices was meant, or what they are. */
    static String advice(String word, Collection<String> choices) {
        List<String> first = choices.stream().limit(MAX_LISTED).toList();
        return Spelling.nearest(word, choices.stream().limit(MAX_ITEMS).toList())
                .map(near -> "Did you mean " + quote(near) + "?")
                .orElse("Choose from: " + String.join(", ", first) + (choices.size() > MAX_LISTED ? ", ..." : "."));
    }

    void allowOnly(List<String> names) {
        object.fieldNames().forEachRemaining(name -> {
            if (!names.contains(name)) {
                throw invalid("A model has no field " + quote(name) + ". " + advice(name, names));
            }
        });
    }

    boolean has(String name) {
        return object.hasNonNull(name);
    }

    Optional<String> text(String name) {
        if (has(name) && !object.get(name).isTextual()) {
            throw invalid(name + " must be text, in quotes.");
        }
        return Optional.ofNullable(object.path(name).textValue());
    }

    Optional<String> oneOf(String name, List<String> choices) {
        Optional<String> choice = text(name);
        if (choice.isPresent() && !choices.contains(choice.get())) {
            throw invalid("There is no " + name + " " + quote(choice.get()) + ". " + advice(choice.get(), choices));
        }
        return choice;
    }

    Optional<BigDecimal> number(String name, String least, String most) {
        if (!has(name)) {
            return Optional.empty();
        }
        JsonNode node = object.get(name);
        String rule = name + " must be a number from " + least + " to " + most;
        if (!node.isNumber() || ((node.isDouble() || node.isFloat()) && !Double.isFinite(node.doubleValue()))) {
            throw invalid(rule + ", without quotes.");
        }
        BigDecimal value = node.decimalValue();
        if (value.precision() > MAX_DIGITS || Math.abs((long) value.scale()) > 2 * MAX_DIGITS) {
            throw invalid(rule + ", with at most " + MAX_DIGITS + " digits and a short exponent.");
        }
        if (value.compareTo(new BigDecimal(least)) < 0 || value.compareTo(new BigDecimal(most)) > 0) {
            throw invalid(rule + ", not " + value + ".");
        }
        return Optional.of(ModelJson.plain(value));
    }

    Optional<Integer> count(String name) {
        return number(name, "1", "1000000").map(value -> {
            if (value.scale() > 0) {
                throw invalid(name + " must be a whole number, not " + value + ".");
            }
            return value.intValueExact();
        });
    }

    /** A list's items. A lone value counts as a list of one. */
    Optional<List<JsonNode>> items(String name) {
        if (!has(name)) {
            return Optional.empty();
        }
        JsonNode node = object.get(name);
        if (!node.isArray()) {
            return Optional.of(List.of(node));
        }
        if (node.isEmpty()) {
            throw invalid(name + " is an empty list. Name at least one.");
        }
        if (node.size() > MAX_ITEMS) {
            throw ModelException.tooLarge(name + " has " + node.size() + " items, and the limit is " + MAX_ITEMS + ".");
        }
        List<JsonNode> items = new ArrayList<>();
        node.forEach(items::add);
        return Optional.of(items);
    }
}
