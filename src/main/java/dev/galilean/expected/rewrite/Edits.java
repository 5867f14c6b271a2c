package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.LineText;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.SavedText;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** The changes to a file's lines, and the file that they give. All else in it stays byte for byte. */
public final class Edits {
    private final SavedText text;
    private final Recording recording;
    private final LineText writer;
    private final BitSet dropped = new BitSet();
    private final Map<Integer, Line> changed = new HashMap<>();
    private final SortedMap<String, String> added = new TreeMap<>();

    Edits(SavedText text, Recording recording) {
        this.recording = recording;
        this.text = text;
        this.writer = new LineText(text.hasLegacyLines());
    }

    public int linesAdded() {
        return added.size();
    }

    /** Each as it stood in the file, and as it is now. */
    public List<Map.Entry<String, String>> linesChanged() {
        return lines(changed::containsKey)
                .map(line -> Map.entry(shown(line), shown(apply(line))))
                .toList();
    }

    /** As they stood in the file. */
    public List<String> linesRemoved() {
        return lines(dropped::get).map(Edits::shown).toList();
    }

    /** The comments that go with those lines. */
    public List<String> commentsRemoved() {
        return lines(Comments.leftOver(text, dropped)::get)
                .map(Edits::shown)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The new file, in the old one's encoding and line ends. */
    public byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(text.encode(text.mark(), false));
        Placement placement =
                new Placement(added, text.lineEnd(), (line, isLegacy) -> out.writeBytes(text.encode(line, isLegacy)));
        BitSet gone = Comments.leftOver(text, dropped);
        gone.or(dropped);
        if (!added.isEmpty()) {
            linesWithout(gone).forEach(placement::survey);
        }
        linesWithout(gone).forEach(placement::write);
        placement.finish();
        ParsedFile.requireWithinLimit(out.size());
        return out.toByteArray();
    }

    void drop(Line line) {
        dropped.set(line.line());
        changed.remove(line.line());
    }

    boolean isChanged(Line line) {
        return changed.containsKey(line.line());
    }

    boolean isDropped(Line line) {
        return dropped.get(line.line());
    }

    /** Adds a line that has no number yet, and puts one that has in the place of the line with that number. */
    void put(Line line) {
        ParsedFile.requireWithinLimit(line);
        if (line.line() > 0) {
            changed.put(line.line(), line);
        } else {
            String written = writer.of(line.orWith(recording.reason(), recording.until()));
            added.put(line.selector().sortKey() + " " + written, written);
        }
    }

    private Stream<SavedText.SavedLine> linesWithout(BitSet gone) {
        return lines(number -> !gone.get(number)).map(this::apply);
    }

    private Stream<SavedText.SavedLine> lines(IntPredicate byNumber) {
        return text.lines().stream().filter(line -> byNumber.test(line.number()));
    }

    private SavedText.SavedLine apply(SavedText.SavedLine line) {
        Line after = changed.get(line.number());
        return after == null ? line : writer.change(line, after);
    }

    private static String shown(SavedText.SavedLine line) {
        return line.readable(line.text()).strip();
    }
}
