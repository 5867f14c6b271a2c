package dev.galilean.expected.recording;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Quoting;
import dev.galilean.expected.file.SavedText;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.message.MessagePattern;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The changes to a file's lines, and the file that they give. All else in it stays byte for byte. */
public final class Edits {
    /** What is to be put into one line; null leaves that piece as it is. */
    static final class Amendment {
        @Nullable
        Selector selector;

        @Nullable
        String type;

        @Nullable
        MessagePattern message;

        boolean flaky;
    }

    private final SavedText text;
    private final boolean ascii;
    private final BitSet dropped = new BitSet();
    private final Map<Integer, Amendment> amended = new HashMap<>();
    private final SortedMap<String, String> added = new TreeMap<>();

    Edits(SavedText text) {
        this.text = text;
        this.ascii = text.hasLegacyLines();
    }

    public int linesAdded() {
        return added.size();
    }

    public int linesChanged() {
        return amended.size();
    }

    /** As they stood in the file. */
    public List<String> linesRemoved() {
        List<String> removed = new ArrayList<>();
        for (SavedText.Line line : dropped.isEmpty() ? List.<SavedText.Line>of() : text.lines()) {
            if (dropped.get(line.number())) {
                removed.add(line.readable(line.text()).strip());
            }
        }
        return removed;
    }

    /** The new file, in the old one's encoding and line ends. */
    public byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(text.header());
        Placement placement =
                new Placement(added, text.lineEnd(), (line, isLegacy) -> out.writeBytes(text.encode(line, isLegacy)));
        if (!added.isEmpty()) {
            forEachKeptLine(placement::survey);
        }
        forEachKeptLine(placement::write);
        placement.finish();
        ParsedFile.requireWithinLimit(out.size());
        return out.toByteArray();
    }

    void drop(Entry line) {
        dropped.set(line.line());
        amended.remove(line.line());
    }

    boolean isDropped(Entry line) {
        return dropped.get(line.line());
    }

    Amendment amend(Entry line) {
        return amended.computeIfAbsent(line.line(), unused -> new Amendment());
    }

    void addExemption(Selector selector, List<String> on) {
        add(selector, " passes" + tags(on));
    }

    /** Adds a line for a failure, with the deadline and the reason of the line that it is split from, if any. */
    void addFailure(
            Selector selector,
            String type,
            MessagePattern message,
            boolean flaky,
            List<String> on,
            @Nullable Entry splitFrom) {
        add(
                selector,
                " throws=" + Quoting.name(type, ascii) + " message=" + Quoting.message(message, ascii)
                        + (flaky ? " flaky" : "") + tags(on)
                        + (splitFrom == null || splitFrom.until() == null ? "" : " until=" + splitFrom.until())
                        + (splitFrom == null || splitFrom.reason().isEmpty() ? "" : " -- " + splitFrom.reason()));
    }

    private void add(Selector selector, String options) {
        added.put(selector.sortKey() + options, selector.format(ascii) + options);
    }

    private static String tags(List<String> on) {
        return on.isEmpty() ? "" : " on=" + String.join(",", on);
    }

    private void forEachKeptLine(Consumer<SavedText.Line> action) {
        for (SavedText.Line line : text.lines()) {
            Amendment amendment = amended.get(line.number());
            if (!dropped.get(line.number())) {
                action.accept(amendment == null ? line : apply(amendment, line));
            }
        }
    }

    private SavedText.Line apply(Amendment amendment, SavedText.Line line) {
        Entry.Spans spans = requireNonNull(ParsedFile.entryOf(line)).spans();
        // From right to left, so that the spans still to come stay where they are.
        SortedMap<Entry.Span, String> pieces = new TreeMap<>(Comparator.comparingInt(span -> -span.start()));
        Entry.Span types = spans.types();
        if (amendment.selector != null) {
            pieces.put(spans.selector(), amendment.selector.format(ascii));
        }
        if (amendment.flaky) {
            pieces.put(new Entry.Span(spans.selector().end(), spans.selector().end()), " flaky");
        }
        if (amendment.type != null) {
            pieces.put(requireNonNull(types), Quoting.name(amendment.type, ascii));
        }
        if (amendment.message != null && spans.message() != null) {
            pieces.put(spans.message(), Quoting.message(amendment.message, ascii));
        } else if (amendment.message != null) {
            int end = requireNonNull(types).end();
            pieces.put(new Entry.Span(end, end), " message=" + Quoting.message(amendment.message, ascii));
        }
        StringBuilder changed = new StringBuilder(line.text());
        pieces.forEach((span, piece) -> changed.replace(span.start(), span.end(), piece));
        return new SavedText.Line(line.number(), line.offset(), changed.toString(), line.end(), line.isLegacy());
    }
}
