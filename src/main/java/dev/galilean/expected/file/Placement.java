package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.SavedText.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Puts new lines among the sorted lines at the end of a file. The result is the same in whatever order forked
 * JVMs add theirs, and no line moves or is parted from the comment above it.
 */
final class Placement {
    /** @param selector null for a comment or a blank line */
    record Row(Line line, @Nullable Selector selector) {
        boolean isComment() {
            return selector == null && line.text().contains("#");
        }
    }

    private Placement() {}

    /** @param added the texts of the new lines, by their selectors' sort keys */
    static List<Line> insert(List<Row> rows, SortedMap<String, String> added, String lineEnd) {
        if (added.isEmpty()) {
            return rows.stream().map(Row::line).toList();
        }
        int tail = startOfSortedTail(rows);
        List<Line> lines = new ArrayList<>();
        Deque<Map.Entry<String, String>> pending = new ArrayDeque<>(added.entrySet());
        for (int i = 0; i < rows.size(); i++) {
            Line line = rows.get(i).line();
            while (i >= tail
                    && !pending.isEmpty()
                    && pending.getFirst().getKey().compareTo(sortKey(rows.get(i))) < 0) {
                lines.add(new Line(pending.removeFirst().getValue(), lineEnd, false));
            }
            lines.add(line.end().isEmpty() ? new Line(line.text(), lineEnd, line.isLegacy()) : line);
        }
        if (!rows.isEmpty() && rows.get(rows.size() - 1).isComment()) {
            lines.add(new Line("", lineEnd, false));
        }
        pending.forEach(rest -> lines.add(new Line(rest.getValue(), lineEnd, false)));
        return lines;
    }

    private static int startOfSortedTail(List<Row> rows) {
        int start = rows.size();
        while (start > 0
                && rows.get(start - 1).selector() != null
                && (start == 1 || !rows.get(start - 2).isComment())
                && (start == rows.size() || sortKey(rows.get(start - 1)).compareTo(sortKey(rows.get(start))) <= 0)) {
            start--;
        }
        return start;
    }

    private static String sortKey(Row row) {
        return requireNonNull(row.selector()).sortKey();
    }
}
