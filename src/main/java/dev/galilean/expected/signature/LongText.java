package dev.galilean.expected.signature;

import dev.galilean.internal.text.PlainText;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;

/** Cuts a marked text down to what tells most: its start, its end, and where two compared values differ. */
final class LongText {
    static final int LONGEST = 240;

    private static final int AT_AN_END = 80;
    private static final int AROUND_A_DIFFERENCE = 20;
    // About as long as its placeholder
    private static final int SHORTEST_CUT = 24;
    private static final int MOST_DATES = 100;
    private static final int LONGEST_IN_THE_SUMMARY = 130;

    private LongText() {}

    /** With a {@link Cut} for what is left out, but for the volatile values in that, and for dates, which may move. */
    static String cut(String text) {
        List<MatchResult> dates =
                WrittenDate.SHAPE.matcher(text).results().limit(MOST_DATES + 1).toList();
        BitSet kept = telling(text, 1);
        dates.stream().filter(unused -> dates.size() <= MOST_DATES).forEach(date -> kept.set(date.start(), date.end()));
        return cut(text, kept, left -> hashed(left, SHORTEST_CUT));
    }

    /** For people to read: with a wildcard for what is left out, and this many times as much of each spot as a line has. */
    static String shorten(String text, int times) {
        return cut(text, telling(text, times), left -> MarkedText.STAR);
    }

    /** For one line of the summary: of two values that are too long for it, only the first spot where they differ. */
    static String atTheDifference(String text) {
        Comparison.Values at = text.length() <= LONGEST_IN_THE_SUMMARY
                ? null
                : Comparison.values(text).orElse(null);
        if (at == null) {
            return shorten(text, 1);
        }
        int front = commonStart(text, at);
        BitSet kept = new BitSet();
        keep(text, 0, Math.min(at.first() + 1, 2 * AROUND_A_DIFFERENCE), kept);
        keep(text, Math.max(at.first() - AROUND_A_DIFFERENCE / 2, 0), at.first() + 1, kept);
        keep(text, at.between() - 1, Math.min(at.second() + 1, at.between() + 2 * AROUND_A_DIFFERENCE), kept);
        keep(text, text.length() - 1, text.length(), kept);
        for (int start : new int[] {at.first(), at.second()}) {
            keep(
                    text,
                    Math.max(start, start + front - AROUND_A_DIFFERENCE / 2),
                    start + front + AROUND_A_DIFFERENCE / 2,
                    kept);
        }
        return cut(text, kept, left -> MarkedText.STAR);
    }

    /** Only the start, and placeholders for all the rest. */
    static String start(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int space = text.lastIndexOf(' ', length);
        String start = space > length / 2 ? text.substring(0, space) : PlainText.start(text, length);
        return start + hashed(text.substring(start.length()), 1);
    }

    private static BitSet telling(String text, int times) {
        BitSet kept = new BitSet();
        if (text.length() <= times * LONGEST) {
            kept.set(0, text.length());
        } else {
            keep(text, 0, times * AT_AN_END, kept);
            keep(text, text.length() - times * AT_AN_END, text.length(), kept);
            Comparison.values(text)
                    .ifPresent(values -> keepDifferences(text, values, times * AROUND_A_DIFFERENCE, kept));
        }
        return kept;
    }

    private static String cut(String text, BitSet kept, UnaryOperator<String> forWhatIsLeftOut) {
        StringBuilder out = new StringBuilder();
        for (int at = 0, next; at >= 0; at = next) {
            int end = kept.nextClearBit(at);
            next = kept.nextSetBit(end);
            out.append(text, at, end).append(next < 0 ? "" : forWhatIsLeftOut.apply(text.substring(end, next)));
        }
        return out.toString();
    }

    /** The first and the last spot in each value, and the words between the values. */
    private static void keepDifferences(String text, Comparison.Values at, int around, BitSet kept) {
        int shorter = Math.min(at.between() - at.first(), text.length() - at.second());
        int front = commonStart(text, at);
        int back = 0;
        while (front + back < shorter
                && text.charAt(at.between() - back - 1) == text.charAt(text.length() - back - 1)) {
            back++;
        }
        keep(text, at.between(), at.second(), kept);
        for (int spot :
                new int[] {at.first() + front, at.between() - back, at.second() + front, text.length() - back}) {
            keep(text, spot - around, spot + around, kept);
        }
    }

    private static int commonStart(String text, Comparison.Values at) {
        int shorter = Math.min(at.between() - at.first(), text.length() - at.second());
        int front = 0;
        while (front < shorter && text.charAt(at.first() + front) == text.charAt(at.second() + front)) {
            front++;
        }
        return front;
    }

    private static String hashed(String marked, int shortest) {
        UnaryOperator<String> piece =
                text -> text.length() < shortest ? text : Cut.of(text).toString();
        StringBuilder out = new StringBuilder();
        Matcher value = MarkedText.MARKED.matcher(marked);
        int from = 0;
        for (; value.find(); from = value.end()) {
            out.append(piece.apply(marked.substring(from, value.start()))).append(value.group());
        }
        return out + piece.apply(marked.substring(from));
    }

    /** It takes a few characters more rather than cut a word, and never half a character. */
    private static void keep(String text, int from, int to, BitSet kept) {
        int start = Math.max(0, from);
        int end = Math.min(text.length(), to);
        while (start > 0
                && (Character.isLowSurrogate(text.charAt(start)) || (start > from - 12 && isInWord(text, start)))) {
            start--;
        }
        while (end < text.length()
                && (Character.isLowSurrogate(text.charAt(end)) || (end < to + 12 && isInWord(text, end)))) {
            end++;
        }
        kept.set(start, end);
    }

    private static boolean isInWord(String text, int at) {
        return Character.isLetterOrDigit(text.charAt(at - 1)) && Character.isLetterOrDigit(text.charAt(at));
    }
}
