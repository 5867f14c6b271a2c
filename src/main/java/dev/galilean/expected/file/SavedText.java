package dev.galilean.expected.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text file as someone saved it. Its lines can be written back byte for byte. */
public final class SavedText {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /**
     * One of its lines.
     *
     * @param number from 1
     * @param end its line end; empty for a last line without one
     * @param isLegacy whether it is in some code page, and held here as one character for each byte
     */
    public record Line(int number, int offset, String text, String end, boolean isLegacy) {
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

    private final Charset charset;
    private final boolean hasByteOrderMark;
    // In UTF-8, whatever the charset, but for legacy lines.
    private final byte[] bytes;
    private final int start;
    // A bit for each byte at which a line starts, and the number of lines before each 64 of them.
    private final long[] lineStarts;
    private final int[] linesBefore;

    private SavedText(Charset charset, boolean hasByteOrderMark, byte[] bytes, int start) {
        this.charset = charset;
        this.hasByteOrderMark = hasByteOrderMark;
        this.bytes = bytes;
        this.start = start;
        lineStarts = new long[bytes.length / 64 + 1];
        linesBefore = new int[lineStarts.length + 1];
        for (int at = start; at < bytes.length; at = afterLineEnd(endOfText(at))) {
            lineStarts[at / 64] |= 1L << at;
        }
        for (int i = 0; i < lineStarts.length; i++) {
            linesBefore[i + 1] = linesBefore[i] + Long.bitCount(lineStarts[i]);
        }
    }

    static SavedText decode(byte[] saved) {
        Charset marked = markedCharset(saved);
        Charset charset = marked == null ? UTF_8 : marked;
        int start = marked == null ? 0 : BYTE_ORDER_MARK.getBytes(marked).length;
        boolean wide = !charset.equals(UTF_8);
        byte[] bytes = wide ? toUtf8(saved, start, charset) : saved;
        for (byte each : bytes) {
            if (each == 0) {
                throw new UnreadableFileException(
                        0,
                        "it holds NUL bytes, so it is no text or UTF-16 without a byte-order mark",
                        "Save it as UTF-8.");
            }
        }
        return new SavedText(charset, marked != null, bytes, wide ? 0 : start);
    }

    /** Each is decoded as it is reached. */
    public Iterable<Line> lines() {
        return () -> new Iterator<>() {
            private int at = start;

            @Override
            public boolean hasNext() {
                return at < bytes.length;
            }

            @Override
            public Line next() {
                Line line = lineAt(at);
                at = afterLineEnd(endOfText(at));
                return line;
            }
        };
    }

    /** The start of a file in this one's encoding. */
    public byte[] header() {
        return encode(hasByteOrderMark ? BYTE_ORDER_MARK : "", false);
    }

    public byte[] encode(String text, boolean isLegacy) {
        return text.getBytes(isLegacy ? ISO_8859_1 : charset);
    }

    public String lineEnd() {
        String first = lineCount() == 0 ? "" : lineAt(start).end();
        return first.isEmpty() ? "\n" : first;
    }

    public boolean hasLegacyLines() {
        return !isValid(UTF_8, ByteBuffer.wrap(bytes));
    }

    /** Whether a file has these bytes. That of another encoding than UTF-8 is never taken for the same. */
    public boolean isSavedAs(byte[] saved) {
        return charset.equals(UTF_8) && Arrays.equals(bytes, saved);
    }

    int size() {
        return bytes.length;
    }

    int lineCount() {
        return linesBefore[lineStarts.length];
    }

    Line lineAt(int offset) {
        int end = endOfText(offset);
        boolean ascii = true;
        for (int i = offset; i < end; i++) {
            ascii &= bytes[i] > 0;
        }
        boolean legacy = !ascii && !isValid(UTF_8, ByteBuffer.wrap(bytes, offset, end - offset));
        return new Line(
                linesBefore[offset / 64] + Long.bitCount(lineStarts[offset / 64] & ((1L << offset) - 1)) + 1,
                offset,
                new String(bytes, offset, end - offset, ascii || legacy ? ISO_8859_1 : UTF_8),
                end == bytes.length ? "" : afterLineEnd(end) - end == 2 ? "\r\n" : bytes[end] == '\r' ? "\r" : "\n",
                legacy);
    }

    private int endOfText(int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    private int afterLineEnd(int at) {
        return at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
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

    private static byte[] toUtf8(byte[] saved, int start, Charset charset) {
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(saved, start, saved.length - start))
                    .toString()
                    .getBytes(UTF_8);
        } catch (CharacterCodingException notInThisCharset) {
            throw new UnreadableFileException(
                    0, "it is marked as " + charset + ", but is not", "Save it again as UTF-8.");
        }
    }

    private static boolean isValid(Charset charset, ByteBuffer bytes) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer piece = CharBuffer.allocate(256);
        CoderResult result;
        do {
            result = decoder.decode(bytes, piece.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
