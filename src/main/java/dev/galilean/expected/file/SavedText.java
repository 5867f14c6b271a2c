package dev.galilean.expected.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A text file as someone saved it. Its lines can be written back byte for byte.
 *
 * @param mark its byte-order mark; empty if it has none
 */
public record SavedText(List<SavedLine> lines, Charset charset, String mark) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Pattern LINE = Pattern.compile("(?=(?s:.))([^\r\n]*+)(\r\n|\r|\n|)");

    /**
     * One of its lines.
     *
     * @param number from 1
     * @param end its line end; empty for a last line without one
     * @param isLegacy whether it is in some code page, and held here as one character for each byte
     */
    public record SavedLine(int number, String text, String end, boolean isLegacy) {
        public boolean isBlankOrComment() {
            Cursor cursor = new Cursor(text, number);
            cursor.skipSpaces();
            return cursor.atEnd() || cursor.sees("#");
        }

        /** A part of the text for people to read. The most common code page is a good enough guess for that. */
        public String readable(String part) {
            return isLegacy ? new String(part.getBytes(ISO_8859_1), Charset.forName("windows-1252")) : part;
        }
    }

    /**
     * Nothing is guessed from how often a byte occurs, since a guess loses text. juniversalchardet 2.5.2 misread up to 3% of
     * short random lines in valid UTF-8, and took German in Windows-1252 for Greek. Nor does such a library read a UTF-8 file
     * in which one comment is in a code page.
     */
    static SavedText decode(byte[] saved) {
        // UTF-32LE's mark begins with UTF-16LE's. Each of these marks begins with one of three bytes.
        Charset charset = saved.length == 0 || saved[0] > 0 || saved[0] < -2
                ? UTF_8
                : Stream.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE)
                        .filter(wide -> startsWith(saved, BYTE_ORDER_MARK.getBytes(wide)))
                        .findFirst()
                        .orElse(UTF_8);
        String mark = startsWith(saved, BYTE_ORDER_MARK.getBytes(charset)) ? BYTE_ORDER_MARK : "";
        byte[] body = Arrays.copyOfRange(saved, mark.getBytes(charset).length, saved.length);
        String text = new String(body, charset);
        if (text.indexOf('\0') >= 0) {
            throw new UnreadableFileException(
                    0, "it holds NUL bytes, so it is no text or UTF-16 without a byte-order mark", "Save it as UTF-8.");
        } else if (!charset.equals(UTF_8) && !Arrays.equals(text.getBytes(charset), body)) {
            throw new UnreadableFileException(
                    0, "it is marked as " + charset + ", but is not", "Save it again as UTF-8.");
        }

        String bytes = new String(charset.equals(UTF_8) ? body : text.getBytes(UTF_8), ISO_8859_1);
        List<SavedLine> lines = new ArrayList<>();
        for (Matcher line = LINE.matcher(bytes); line.find(); ) {
            byte[] raw = line.group(1).getBytes(ISO_8859_1);
            String decoded = new String(raw, UTF_8);
            boolean isLegacy = !Arrays.equals(decoded.getBytes(UTF_8), raw);
            lines.add(new SavedLine(
                    lines.size() + 1,
                    isLegacy ? line.group(1) : decoded,
                    line.group(2).intern(),
                    isLegacy));
        }
        return new SavedText(lines, charset, mark);
    }

    public byte[] encode(String text, boolean isLegacy) {
        return text.getBytes(isLegacy ? ISO_8859_1 : charset);
    }

    public String lineEnd() {
        return lines.isEmpty() || lines.get(0).end.isEmpty() ? "\n" : lines.get(0).end;
    }

    public boolean hasLegacyLines() {
        return lines.stream().anyMatch(SavedLine::isLegacy);
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return Arrays.equals(bytes, 0, Math.min(bytes.length, start.length), start, 0, start.length);
    }
}
