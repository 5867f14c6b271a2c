package dev.galilean.expected.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text file as someone saved it. Its lines can be written back byte for byte. */
record SavedText(Charset charset, boolean hasByteOrderMark, List<Line> lines) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /**
     * @param end its line end; empty for a last line without one
     * @param isLegacy whether it is in some code page, and held here as one character for each byte
     */
    record Line(String text, String end, boolean isLegacy) {
        /** A part of the text for people to read. The most common code page is a good enough guess for that. */
        String readable(String part) {
            return isLegacy ? new String(part.getBytes(ISO_8859_1), Charset.forName("windows-1252")) : part;
        }
    }

    static SavedText decode(byte[] bytes) {
        Charset marked = markedCharset(bytes);
        Charset charset = marked == null ? UTF_8 : marked;
        int start = marked == null ? 0 : BYTE_ORDER_MARK.getBytes(marked).length;
        String whole = strictly(charset, ByteBuffer.wrap(bytes, start, bytes.length - start));
        if (whole == null && !charset.equals(UTF_8)) {
            throw new UnreadableFileException(
                    0, "it is marked as " + charset + ", but is not", "Save it again as UTF-8.");
        }
        String text = whole != null ? whole : new String(bytes, start, bytes.length - start, ISO_8859_1);
        if (text.indexOf('\0') >= 0) {
            throw new UnreadableFileException(
                    0, "it holds NUL bytes, so it is no text or UTF-16 without a byte-order mark", "Save it as UTF-8.");
        }
        return new SavedText(charset, marked != null, split(text, whole == null));
    }

    byte[] encode(List<Line> newLines) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes((hasByteOrderMark ? BYTE_ORDER_MARK : "").getBytes(charset));
        for (Line line : newLines) {
            out.writeBytes((line.text() + line.end()).getBytes(line.isLegacy() ? ISO_8859_1 : charset));
        }
        return out.toByteArray();
    }

    String lineEnd() {
        return lines.isEmpty() || lines.get(0).end().isEmpty()
                ? "\n"
                : lines.get(0).end();
    }

    boolean hasLegacyLines() {
        return lines.stream().anyMatch(Line::isLegacy);
    }

    private static @Nullable Charset markedCharset(byte[] bytes) {
        // UTF-32LE's mark begins with UTF-16LE's.
        for (Charset charset :
                List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE)) {
            byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return charset;
            }
        }
        return null;
    }

    /** @param undecoded whether the text is one character for each byte, as only some of its lines are UTF-8 */
    private static List<Line> split(String text, boolean undecoded) {
        List<Line> lines = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            String lineEnd = end == text.length()
                    ? ""
                    : text.startsWith("\r\n", end) ? "\r\n" : text.charAt(end) == '\r' ? "\r" : "\n";
            String raw = text.substring(start, end);
            String decoded = undecoded ? strictly(UTF_8, ByteBuffer.wrap(raw.getBytes(ISO_8859_1))) : raw;
            lines.add(new Line(decoded == null ? raw : decoded, lineEnd, decoded == null));
            start = end + lineEnd.length();
        }
        return lines;
    }

    private static @Nullable String strictly(Charset charset, ByteBuffer bytes) {
        try {
            return charset.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException notInThisCharset) {
            return null;
        }
    }
}
