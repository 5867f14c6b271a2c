package dev.galilean.details.values;

import dev.galilean.internal.text.PlainText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lays details out as aligned keys and values, within a limit on the whole. */
public final class DetailsLayout {
    public static final int MAX_BYTES = 64 * 1024;
    public static final String TITLE = "Failure details";

    private static final int LONGEST_KEY = 80;
    private static final int WIDEST_COLUMN = 24;
    private static final int RESERVE = 200;
    private static final int LINE_OVERHEAD = 40;
    private static final String INDENT = "\n\t  ";

    private record Row(String key, List<String> lines) {}

    private int room = MAX_BYTES - RESERVE;
    private int cut;

    /** Facts that belong together. Room goes to whatever is added first, wherever it is shown. */
    public final class Section {
        private final String heading;
        private final List<Row> rows = new ArrayList<>();

        private Section(String heading) {
            this.heading = heading;
        }

        /** A value that turns out to be null gets no row. */
        public void add(String key, Supplier<@Nullable String> value) {
            if (room <= 0) {
                cut++;
                return;
            }
            String text = value.get();
            if (text == null) {
                return;
            }
            String shownKey = PlainText.line(key.length() > LONGEST_KEY ? key.substring(0, LONGEST_KEY) + "..." : key);
            room -= size(shownKey) + (rows.isEmpty() ? size(heading) : 0);
            List<String> lines = new ArrayList<>();
            for (String raw : text.split("\r\n|\r|\n", -1)) {
                String line = PlainText.line(raw);
                room -= size(line);
                if (room < 0) {
                    // No character takes more than three bytes.
                    int fitting = Math.max(0, room + size(line) - LINE_OVERHEAD) / 3;
                    if (fitting > 0) {
                        lines.add(PlainText.line(line.substring(0, fitting)) + "...");
                    }
                    cut++;
                    break;
                }
                lines.add(line);
            }
            if (!lines.isEmpty()) {
                rows.add(new Row(shownKey, lines));
            }
        }

        public boolean isEmpty() {
            return rows.isEmpty();
        }

        public boolean repeats(Section other) {
            return heading.equals(other.heading) && rows.equals(other.rows);
        }

        /** Gives back the room of a section that is not going to be shown. */
        public void discard() {
            room += rows.isEmpty() || room <= 0
                    ? 0
                    : size(heading)
                            + rows.stream()
                                    .mapToInt(row -> size(row.key())
                                            + row.lines().stream()
                                                    .mapToInt(DetailsLayout::size)
                                                    .sum())
                                    .sum();
        }
    }

    /** A new section, whose heading is empty for the failure itself and its test. */
    public Section section(String heading) {
        return new Section(PlainText.line(heading));
    }

    /** The lines of these sections, each after a line break; empty if they have nothing to show. */
    public String render(List<Section> sections) {
        int width = sections.stream()
                .flatMap(section -> section.rows.stream())
                .mapToInt(row -> row.key().length())
                .filter(length -> length <= WIDEST_COLUMN)
                .max()
                .orElse(0);
        StringBuilder out = new StringBuilder();
        for (Section section : sections) {
            if (!section.heading.isEmpty() && !section.isEmpty()) {
                out.append(INDENT).append(section.heading);
            }
            String indent = INDENT + (section.heading.isEmpty() ? "" : "  ");
            for (Row row : section.rows) {
                String start =
                        row.key() + " ".repeat(Math.max(0, width - row.key().length())) + " :";
                if (row.lines().size() == 1) {
                    out.append(indent)
                            .append(start)
                            .append(' ')
                            .append(row.lines().get(0));
                } else {
                    out.append(indent).append(start);
                    row.lines()
                            .forEach(line -> out.append(indent).append("    ").append(line));
                }
            }
        }
        if (cut > 0) {
            out.append(INDENT)
                    .append("... ")
                    .append(cut)
                    .append(cut == 1 ? " value" : " values")
                    .append(" cut at the limit of 64 KiB");
        }
        return out.toString();
    }

    private static int size(String line) {
        return line.getBytes(StandardCharsets.UTF_8).length + LINE_OVERHEAD;
    }
}
