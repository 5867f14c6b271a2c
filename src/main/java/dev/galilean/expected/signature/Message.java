package dev.galilean.expected.signature;

import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A failure's message, in the forms in which lines see it. Each is worked out once, as many lines may ask for it. */
public final class Message {
    /** As it is, but with a line feed for each line end. */
    final String verbatim;
    /** With each run of white space as one space. */
    final String collapsed;

    private volatile @Nullable String slashed;
    private volatile @Nullable List<String> sorted;

    Message(String text) {
        verbatim = withLineFeeds(text);
        collapsed = PlainText.collapsed(text);
    }

    static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Collapsed and stripped, and with a slash for each backslash. */
    String slashed() {
        String known = slashed;
        known = known == null ? collapsed.strip().replace('\\', '/') : known;
        slashed = known;
        return known;
    }

    /** The same in each of the two {@linkplain ItemOrder orders}; none if it has no items. */
    List<String> sorted() {
        List<String> known = sorted;
        if (known == null) {
            known = ItemOrder.hasItems(collapsed)
                    ? Stream.of(ItemOrder.byText(slashed()), ItemOrder.byWhatIsStable(slashed()))
                            .distinct()
                            .toList()
                    : List.of();
            sorted = known;
        }
        return known;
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
