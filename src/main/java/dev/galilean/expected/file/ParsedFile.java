package dev.galilean.expected.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An expected-failures file that has been read without a fault. */
public final class ParsedFile {
    static final int MAX_BYTES = 16 * 1024 * 1024;

    private final SavedText text;
    private final List<Entry> entries = new ArrayList<>();
    private final EntryIndex index;

    /** @throws UnreadableFileException at the first fault */
    public ParsedFile(byte[] bytes) {
        requireWithinLimit(bytes);
        text = SavedText.decode(bytes);
        for (int i = 0; i < text.lines().size(); i++) {
            Entry entry = LineParser.parse(text.lines().get(i), i + 1);
            if (entry != null) {
                entries.add(entry);
            }
        }
        index = new EntryIndex(entries);
    }

    /** Reads no more than it takes to see that a file is too large. */
    public static byte[] readBytes(InputStream in) throws IOException {
        try (in) {
            return in.readNBytes(MAX_BYTES + 1);
        }
    }

    static void requireWithinLimit(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new UnreadableFileException(
                    0, "it is over the limit of 16 MiB", "Cover whole classes or packages with one line each.");
        }
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    public EntryIndex index() {
        return index;
    }

    SavedText text() {
        return text;
    }
}
