package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expected-failures file that has been read. What a line says is kept only once a test has asked for it. */
public final class ParsedFile {
    public static final int MAX_BYTES = 16 * 1024 * 1024;

    private final SavedText text;
    private final SelectorIndex<Supplier<Line>> index = new SelectorIndex<>();
    private final Map<Integer, Line> byNumber = new ConcurrentHashMap<>();
    private final List<UnreadableFileException> faults = new ArrayList<>();
    private final List<Line> skips = new ArrayList<>();
    private final List<Line> mistaken = new ArrayList<>();
    // The top-level classes that lines name, and an empty text if one has a wildcard or an accent in that name
    private final Set<String> topLevel = new HashSet<>();

    /**
     * Checks every line. A broken one is left out, unless it is meant to skip a test.
     *
     * @throws UnreadableFileException if it is too large, or no text
     */
    public ParsedFile(byte[] bytes) {
        requireWithinLimit(bytes.length);
        text = SavedText.decode(bytes);
        for (SavedText.SavedLine line : text.lines()) {
            try {
                Line entry = LineParser.parse(line);
                if (entry != null) {
                    add(entry);
                }
            } catch (UnreadableFileException fault) {
                faults.add(fault);
                Mistakes.skipsMeantBy(line).forEach(this::add);
            }
        }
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

    /** A line that could not be read would break the whole file. */
    public static void requireWithinLimit(Line line) {
        try {
            LineParser.parse(new SavedText.SavedLine(1, new LineText(false).of(line), "", false));
        } catch (UnreadableFileException fault) {
            throw new UnreadableFileException(
                    0,
                    "the line for " + PlainText.start(line.selector().toString(), 300)
                            + " would have too many wildcards",
                    "Give that test a line with exact and message=any.");
        }
    }

    /** What a line says; null for a comment or a blank line. */
    public static @Nullable Line entryOf(SavedText.SavedLine line) {
        return LineParser.parse(line);
    }

    /** Throws the faults of all broken lines as one. */
    public ParsedFile whole() {
        if (!faults.isEmpty()) {
            throw new UnreadableFileException(faults);
        }
        return this;
    }

    /** All that are not broken, each parsed anew as the stream gets to it. */
    public Stream<Line> entries() {
        return entries(line -> true);
    }

    /** The same for some of the lines. */
    public Stream<Line> entries(Predicate<SavedText.SavedLine> wanted) {
        Set<Integer> broken = new HashSet<>();
        for (UnreadableFileException fault : faults) {
            broken.add(fault.line());
        }
        return text.lines().stream()
                .flatMap(line -> !broken.contains(line.number()) && wanted.test(line)
                        ? Stream.ofNullable(LineParser.parse(line))
                        : Stream.empty());
    }

    /** The lines whose selectors match a test, in the file's order and for any environment. */
    public List<Line> matching(TestAddress test) {

        List<Line> matching = new ArrayList<>();
        for (Supplier<Line> candidate : index.candidates(test)) {
            Line entry = candidate.get();
            if (entry.selector().matches(test)) {
                matching.add(entry);
            }
        }
        if (matching.size() > 1) {
            matching.sort(Comparator.comparingInt(Line::line));
        }
        return matching;
    }

    /** False if no line can be about this class or any class in it. */
    public boolean mayName(String className) {
        return topLevel.contains(Names.topLevel(className)) || topLevel.contains("");
    }

    /** Takes what a {@code skip} line was meant to say, which is then broken, and holds. */
    public void correct(Line meant) {
        faults.add(Mistakes.pasted(meant.line(), List.of(meant.selector().toString())));
        faults.sort(Comparator.comparingInt(UnreadableFileException::line));
        add(meant);
    }

    private void add(Line entry) {
        int number = entry.line();
        Glob name = entry.selector().className();
        topLevel.add(name.isLiteral() && PlainText.isAscii(name.prefix()) ? Names.topLevel(name.prefix()) : "");
        index.add(
                entry.selector(),
                entry.skip()
                        ? () -> entry
                        : () -> byNumber.computeIfAbsent(
                                number,
                                unused -> requireNonNull(
                                        LineParser.parse(text.lines().get(number - 1)))));
        if (entry.skip()) {
            skips.add(entry);
        }
        if ((!entry.on().isEmpty() || entry.reason().contains("="))
                && Mistakes.mistakeIn(entry).isPresent()) {
            mistaken.add(entry);
        }
    }

    /** The lines that hardly mean what they say. */
    public List<Line> mistaken() {
        return mistaken;
    }

    public List<Line> skips() {
        return skips;
    }

    public SavedText text() {
        return text;
    }
}
