package dev.galilean.details.render;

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
 * An HTTP body, which is decoded only as far as it is shown.
 *
 * @param start its first bytes, or all
 * @param size the number of all its bytes
 * @param contentType the header's value; empty if there is none
 */
public record Body(ByteBuffer start, long size, String contentType) {
    /** The most bytes that the longest value can show. */
    public static final int MOST_NEEDED = 4 * DetailsLayout.MAX_BYTES;

    private static final Pattern CHARSET = Pattern.compile("charset\\s*=\\s*\"?([\\w.:+-]+)", Pattern.CASE_INSENSITIVE);

    public static Body of(byte[] bytes, String contentType) {
        return new Body(ByteBuffer.wrap(bytes), bytes.length, contentType);
    }

    void writeTo(StringBuilder out, int maxLength, Secrets secrets) {
        if (size == 0) {
            out.append("(empty)");
            return;
        }
        byte[] inflated = inflate(4 * maxLength);
        Optional<Charset> declared = declaredCharset();
        ByteBuffer bytes = inflated == null ? start.slice() : ByteBuffer.wrap(inflated);
        String text = decode(bytes, declared.orElse(StandardCharsets.UTF_8), maxLength);
        if (text == null && (declared.isPresent() || contentType.regionMatches(true, 0, "text/", 0, 5))) {
            // It says that it is text, and Latin-1 was once the default for that.
            text = decode(bytes.rewind(), StandardCharsets.ISO_8859_1, maxLength);
        }
        if (text == null || text.indexOf('\0') >= 0) {
            out.append("(binary, ").append(size).append(" bytes)");
            return;
        }
        long rest = (inflated == null ? size : inflated.length) - bytes.position();
        out.append(secrets.mask(text, rest > 0).stripTrailing());
        if (rest > 0) {
            out.append(inflated == null ? "... (" + rest + " more bytes)" : "... (more; " + size + " bytes of gzip)");
        }
    }

    /** One byte more than the limit at most, since a small body can hold gigabytes. Null if it is no gzip. */
    private byte @Nullable [] inflate(int limit) {
        ByteBuffer bytes = start.slice();
        if (bytes.remaining() < 2 || bytes.get(0) != 0x1F || bytes.get(1) != (byte) 0x8B) {
            return null;
        }
        byte[] packed = new byte[Math.min(bytes.remaining(), 2 * MOST_NEEDED)];
        bytes.get(packed);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(limit + 1);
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
