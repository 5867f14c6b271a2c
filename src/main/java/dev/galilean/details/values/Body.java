package dev.galilean.details.values;

import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP body. Of a very long one, only the ends are decoded.
 *
 * @param start its first bytes, or all
 * @param size the number of all its bytes
 * @param contentType the header's value; empty if there is none
 */
public record Body(ByteBuffer start, long size, String contentType) {
    /** The most bytes that are worth copying out of a client's buffer. */
    public static final int MOST_NEEDED = 32 << 20;

    private static final Pattern CHARSET = Pattern.compile("charset\\s*=\\s*\"?([\\w.:+-]+)", Pattern.CASE_INSENSITIVE);

    public static Body of(byte[] bytes, String contentType) {
        return new Body(ByteBuffer.wrap(bytes), bytes.length, contentType);
    }

    void writeTo(StringBuilder out, int maxLength, Secrets secrets) {
        byte[] inflated = inflate();
        ByteBuffer bytes = inflated == null ? start.slice() : ByteBuffer.wrap(inflated);
        Charset charset = charsetOf(bytes, maxLength);
        boolean hasEnd = inflated == null ? bytes.remaining() == size : inflated.length <= 2 * BothEnds.MOST_READ;
        if (size == 0 || charset == null) {
            out.append(size == 0 ? "(empty)" : "(binary, " + size + " bytes)");
        } else if (hasEnd) {
            int unread = Math.max(0, bytes.remaining() - 2 * BothEnds.MOST_READ) & ~3;
            int half = Math.min(bytes.remaining(), BothEnds.MOST_READ);
            String text = unread == 0
                    ? charset.decode(bytes).toString()
                    : charset.decode(bytes.slice(0, half)).toString() + charset.decode(bytes.position(half + unread));
            out.append(BothEnds.cut(secrets.mask(text, false).stripTrailing(), unread, maxLength));
        } else {
            out.append(secrets.mask(PlainText.start(charset.decode(bytes).toString(), maxLength), true))
                    .append("... (more; " + size + (inflated == null ? " bytes)" : " bytes of gzip)"));
        }
    }

    /** Judged by the start. Null if that is no text. */
    private @Nullable Charset charsetOf(ByteBuffer bytes, int maxLength) {
        Optional<Charset> declared = declaredCharset();
        Charset charset = declared.orElse(StandardCharsets.UTF_8);
        String text = decode(bytes.slice(), charset, maxLength);
        if (text == null && (declared.isPresent() || contentType.regionMatches(true, 0, "text/", 0, 5))) {
            // It says that it is text, and Latin-1 was once the default for that.
            charset = StandardCharsets.ISO_8859_1;
            text = decode(bytes.slice(), charset, maxLength);
        }
        return text == null || text.indexOf('\0') >= 0 ? null : charset;
    }

    /** Two megabytes and a byte at most, since a small body can hold gigabytes. Null if it is no gzip. */
    private byte @Nullable [] inflate() {
        ByteBuffer bytes = start.slice();
        if (bytes.remaining() < 2 || bytes.get(0) != 0x1F || bytes.get(1) != (byte) 0x8B) {
            return null;
        }
        byte[] packed = new byte[Math.min(bytes.remaining(), 4 * BothEnds.MOST_READ)];
        bytes.get(packed);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(2 * BothEnds.MOST_READ + 1);
        } catch (IOException broken) {
            return null;
        }
    }

    private static @Nullable String decode(ByteBuffer bytes, Charset charset, int maxLength) {
        CharBuffer chars = CharBuffer.allocate(maxLength);
        boolean malformed = charset.newDecoder().decode(bytes, chars, false).isError();
        return malformed ? null : chars.flip().toString();
    }

    private Optional<Charset> declaredCharset() {
        Matcher matcher = CHARSET.matcher(contentType);
        try {
            return matcher.find() ? Optional.of(Charset.forName(matcher.group(1))) : Optional.empty();
        } catch (IllegalArgumentException unknownCharset) {
            return Optional.empty();
        }
    }
}
