package dev.galilean.details.values;

import dev.galilean.internal.text.Secrets;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Masks the headers of a request or a message. Only those with a harmless name keep their values. */
public final class Headers {
    private static final Pattern KEY = Pattern.compile("(?i).*(?:headers|trailers)");
    private static final Pattern LINE = Pattern.compile("(?m)^(:?[^:=\\n]*+)([:=] ?)(.*+)");

    private Headers() {}

    public static boolean standUnder(String key) {
        return KEY.matcher(key).matches();
    }

    /** Takes a map, a list or any object, of whose text each line is then taken for a header. */
    static @Nullable Object masked(@Nullable Object headers, Secrets secrets) {
        if (headers instanceof Map<?, ?> map) {
            Map<Object, Object> masked = new LinkedHashMap<>();
            map.forEach((name, value) ->
                    masked.put(name, secrets.isSecretHeader(String.valueOf(name)) ? Hidden.VALUE : value));
            return masked;
        } else if (headers instanceof Object[] items) {
            return masked(Arrays.asList(items), secrets);
        } else if (headers instanceof Collection<?> items) {
            return items.stream().map(item -> masked(item, secrets)).toList();
        } else if (headers instanceof InertCopy.Fields fields) {
            return masked(fields.values(), secrets);
        } else if (headers instanceof Optional<?> optional) {
            return masked(optional.orElse(null), secrets);
        }
        return headers == null
                ? null
                : LINE.matcher(String.valueOf(headers))
                        .replaceAll(
                                line -> secrets.isSecretHeader(line.group(1).strip()) ? "$1$2" + Secrets.MASK : "$0");
    }

    private enum Hidden {
        VALUE;

        @Override
        public String toString() {
            return Secrets.MASK;
        }
    }
}
