package dev.galilean.expected.rewrite;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.SavedText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;

/**
 * Puts new lines among the sorted lines at the end of a file. The result is the same in whatever order forked
 * JVMs add theirs, and no line moves or is parted from the comment above it.
 */
final class Placement {
    private final Deque<Map.Entry<String, String>> pending;
    private final String lineEnd;
    private final BiConsumer<String, Boolean> out;
    private final boolean addsAny;
    private int startOfSortedTail;
    private String lastKey = "";
    private boolean afterComment;
    private boolean endsInACommentOrItsLine;

    /**
     * Starts on a file. If there are new lines, all old ones must be surveyed before the first is written.
     *
     * @param added the texts of the new lines, by their selectors' sort keys
     * @param out takes each line with its end, and whether it is in a code page
     */
    Placement(SortedMap<String, String> added, String lineEnd, BiConsumer<String, Boolean> out) {
        this.pending = new ArrayDeque<>(added.entrySet());
        this.lineEnd = lineEnd;
        this.out = out;
        this.addsAny = !added.isEmpty();
    }

    void survey(SavedText.SavedLine line) {
        Line entry = ParsedFile.entryOf(line);
        String key = entry == null || afterComment ? "" : entry.selector().sortKey();
        if (key.isEmpty()) {
            startOfSortedTail = line.number() + 1;
        } else if (key.compareTo(lastKey) < 0) {
            startOfSortedTail = line.number();
        }
        lastKey = key;
        boolean isComment = entry == null && line.text().contains("#");
        endsInACommentOrItsLine = isComment || (afterComment && entry != null);
        afterComment = isComment;
    }

    void write(SavedText.SavedLine line) {
        if (!pending.isEmpty() && line.number() >= startOfSortedTail) {
            String key = requireNonNull(ParsedFile.entryOf(line)).selector().sortKey();
            while (!pending.isEmpty() && pending.getFirst().getKey().compareTo(key) < 0) {
                out.accept(pending.removeFirst().getValue() + lineEnd, false);
            }
        }
        out.accept(line.text() + (line.end().isEmpty() && addsAny ? lineEnd : line.end()), line.isLegacy());
    }

    void finish() {
        // A blank line keeps the comment from speaking of the new lines too.
        if (endsInACommentOrItsLine) {
            out.accept(lineEnd, false);
        }
        pending.forEach(rest -> out.accept(rest.getValue() + lineEnd, false));
    }
}
