package dev.galilean.expected.signature;

import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A failure's message, in the forms in which lines see it. Each is worked out once, as many lines may ask for it. */
public final class Message {
    private static final int LONGEST = 32_000_000;
    /** As it is, but with a line feed for each line end. */
    final String verbatim;
    /** With each run of white space as one space. */
    final String collapsed;

    private volatile @Nullable String slashed;
    private final Map<ItemOrder.Free, String> sorted = new ConcurrentHashMap<>(2);

    Message(String text) {
        verbatim = withLineFeeds(text);
        collapsed = PlainText.collapsed(text);
    }

    static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Whether it is past the limit up to which an exact line can spell it out. */
    public static boolean isTooLong(@Nullable String message) {
        return message != null && message.length() > LONGEST;
    }

    /** Collapsed and stripped, and with a slash for each backslash. */
    String slashed() {
        String known = slashed;
        known = known == null ? collapsed.strip().replace('\\', '/') : known;
        slashed = known;
        return known;
    }

    /** With its items in order. If only the keys of JSON are free, it is verbatim, and else collapsed and with slashes. */
    String sorted(ItemOrder.Free free) {
        return sorted.computeIfAbsent(free, unused -> sorted(free, items -> items));
    }

    /** The same in the order of other keys. */
    String sorted(ItemOrder.Free free, UnaryOperator<List<String>> keys) {
        return free == ItemOrder.Free.KEYS
                ? ItemOrder.sort(verbatim.strip(), free, keys)
                : ItemOrder.sort(collapsed.strip(), free, keys).replace('\\', '/');
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message && verbatim.equals(message.verbatim);
    }

    @Override
    public int hashCode() {
        return verbatim.hashCode();
    }
}
