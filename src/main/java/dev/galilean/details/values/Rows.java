package dev.galilean.details.values;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lines of a name and a text, with the signs between them one below the other. */
public final class Rows {
    private static final int WIDEST_COLUMN = 40;

    private final String sign;
    // One without a text is a heading.
    private final List<Map.Entry<String, String>> rows = new ArrayList<>();

    public Rows(String sign) {
        this.sign = sign;
    }

    public void add(String name, String text) {
        rows.add(Map.entry(name, text));
    }

    public void addLine(String line) {
        add(line, "");
    }

    public int size() {
        return rows.size();
    }

    @Override
    public String toString() {
        int width = rows.stream()
                .filter(row -> !row.getValue().isEmpty())
                .mapToInt(row -> row.getKey().length())
                .filter(length -> length <= WIDEST_COLUMN)
                .max()
                .orElse(0);
        return rows.stream()
                .map(row -> row.getKey().isEmpty() || row.getValue().isEmpty()
                        ? row.getKey() + row.getValue()
                        : row.getKey()
                                + " ".repeat(Math.max(0, width - row.getKey().length())) + " " + sign + " "
                                + row.getValue())
                .collect(joining("\n"));
    }
}
