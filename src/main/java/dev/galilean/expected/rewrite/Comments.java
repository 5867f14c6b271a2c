package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.SavedText;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the comments that go when lines are removed. A comment belongs to the lines right below it, down to the next
 * blank line or comment. One above the file's first line belongs to none.
 */
final class Comments {
    private Comments() {}

    /** The numbers of the comments whose lines are all dropped, and of each blank line that would then be a second one. */
    static BitSet leftOver(SavedText text, BitSet dropped) {
        BitSet comments = new BitSet();
        BitSet entries = new BitSet();
        int count = 0;
        for (SavedText.SavedLine line : dropped.isEmpty() ? List.<SavedText.SavedLine>of() : text.lines()) {
            count = line.number();
            entries.set(count, !line.isBlankOrComment());
            comments.set(count, line.isBlankOrComment() && line.text().contains("#"));
        }
        BitSet gone = new BitSet();
        for (int first = comments.nextSetBit(0), end; first >= 0; first = comments.nextSetBit(end)) {
            int below = comments.nextClearBit(first);
            end = entries.nextClearBit(below);
            // The comment at the top speaks of the whole file.
            if (end > below && first > entries.nextSetBit(0) && dropped.nextClearBit(below) >= end) {
                boolean isBlankNext = end <= count && !comments.get(end);
                gone.set(first, below);
                gone.set(end, isBlankNext && !entries.get(first - 1));
            }
        }
        return gone;
    }
}
