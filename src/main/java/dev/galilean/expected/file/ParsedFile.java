package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** An expected-failures file that has been read without a fault. Most of a large one is kept as bytes until needed. */
public final class ParsedFile {
    public static final int MAX_BYTES = 16 * 1024 * 1024;

    private static final int MOST_DOUBTS = 20;

    private final SavedText text;
    private final EntryIndex index;
    private final Map<Integer, Entry> byOffset = new ConcurrentHashMap<>();
    private final Map<Entry, String> doubts = new LinkedHashMap<>();
    private final boolean hasSkips;

    /**
     * Checks every line.
     *
     * @throws UnreadableFileException at the first fault
     */
    public ParsedFile(byte[] bytes) {
        requireWithinLimit(bytes.length);
        text = SavedText.decode(bytes);
        index = new EntryIndex(text.size(), text.lineCount());
        boolean anySkips = false;
        for (SavedText.Line line : text.lines()) {
            Entry entry = LineParser.parse(line);
            if (entry != null) {
                index.add(line.offset(), entry.selector());
                anySkips |= entry.skip();
                Slips.doubtAbout(entry)
                        .filter(unused -> doubts.size() < MOST_DOUBTS)
                        .ifPresent(doubt -> doubts.put(entry, doubt));
            }
        }
        hasSkips = anySkips;
    }

    /** Reads no more than it takes to see that a file is too large. */
    public static byte[] readBytes(InputStream in) throws IOException {
        try (in) {
            return in.readNBytes(MAX_BYTES + 1);
        }
    }

    public static void requireWithinLimit(int bytes) {
        if (bytes > MAX_BYTES) {
            throw new UnreadableFileException(
                    0, "it is over the limit of 16 MiB", "Cover whole classes or packages with one line each.");
        }
    }

    /** What a line says; null for a comment or a blank line. */
    public static @Nullable Entry entryOf(SavedText.Line line) {
        return LineParser.parse(line);
    }

    /** All of them, each parsed anew as the stream gets to it. */
    public Stream<Entry> entries() {
        return entries(line -> true);
    }

    /** The same for some of the lines. */
    public Stream<Entry> entries(Predicate<SavedText.Line> wanted) {
        return StreamSupport.stream(text.lines().spliterator(), false)
                .filter(wanted)
                .map(LineParser::parse)
                .filter(Objects::nonNull);
    }

    /** The lines whose selectors match a test, in the file's order and for any environment. */
    public List<Entry> matching(TestAddress test) {
        return index.candidates(test).stream()
                .map(offset -> byOffset.computeIfAbsent(
                        offset, unused -> requireNonNull(LineParser.parse(text.lineAt(offset)))))
                .filter(entry -> entry.selector().matches(test))
                .toList();
    }

    /** The first few lines that hardly mean what they say, each with what to tell the user. */
    public Map<Entry, String> doubts() {
        return doubts;
    }

    public boolean hasSkips() {
        return hasSkips;
    }

    public SavedText text() {
        return text;
    }
}
