package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of {@code message} or {@code cause-message} in a line with {@code exact}. */
final class ExactMessage {
    private static final String NUMBER = Placeholder.NUMBER.marker();
    // The frames below a failure are those of whatever has run the test, and the first may have lost its start.
    private static final Pattern FRAMES_AFTER_A_WILDCARD = Pattern.compile(MarkedText.STAR + "(?!/)(?:" + NUMBER
            + "?\\))?(?:(?: ?a?t )?[\\w$.<>/(" + NUMBER + "]*+:" + NUMBER + "\\)){1,100}+");
    private static final Pattern COUNT_OF_FRAMES = Pattern.compile("(?<!\\d)\\d++(?= remaining lines not displayed)");

    private final Glob glob;
    private final ItemOrder.Free free;
    private final boolean isCut;
    private final ExactText asWritten;
    private volatile @Nullable SortedPattern sorted;

    ExactMessage(Glob pattern, boolean verbatim, @Nullable Day recorded) {
        String marked = FRAMES_AFTER_A_WILDCARD.matcher(MarkedText.of(pattern)).replaceAll(MarkedText.STAR);
        glob = MarkedText.toGlob(COUNT_OF_FRAMES.matcher(marked).replaceAll(NUMBER));
        free = verbatim ? ItemOrder.Free.KEYS : ItemOrder.Free.SETS_AND_KEYS;
        isCut = marked.contains("{cut:");
        asWritten = new ExactText(verbatim ? glob : ExactText.withSlashes(glob), recorded);
    }

    @Nullable
    Day recorded() {
        return asWritten.recorded;
    }

    /** A pattern that is cut was written from the sorted message. Any other can be sorted itself. */
    boolean fits(Message message) {
        boolean verbatim = free == ItemOrder.Free.KEYS;
        return asWritten.fits(verbatim ? message.verbatim.strip() : message.slashed())
                || (ItemOrder.hasItems(message.collapsed)
                        && (asWritten.fits(message.sorted(free))
                                || (isCut
                                        ? !verbatim && asWritten.fits(message.sorted(ItemOrder.Free.ALL_ITEMS))
                                        : sorted().fits(message))));
    }

    private SortedPattern sorted() {
        SortedPattern known = sorted;
        known = known == null ? new SortedPattern(glob, free, recorded()) : known;
        sorted = known;
        return known;
    }
}
