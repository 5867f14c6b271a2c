package dev.galilean.expected.message;

import dev.galilean.internal.text.PlainText;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a marked text down to what tells most: its start, its end, and where two compared values first differ. */
final class LongText {
    static final int LONGEST = 300;

    private static final int AT_AN_END = 110;
    private static final int AROUND_A_DIFFERENCE = 30;
    // How JUnit, AssertJ and Hamcrest show two values.
    private static final Pattern FIRST_VALUE = Pattern.compile("(?i)expect(?:ed|ing)(?: actual)?: ?(?:is )?");
    private static final Pattern SECOND_VALUE = Pattern.compile("(?i) (?:but:? was|to be equal to):? ?");

    private LongText() {}

    static String cut(String text) {
        if (text.length() <= LONGEST) {
            return text;
        }
        BitSet kept = new BitSet();
        keep(text, 0, AT_AN_END, kept);
        keep(text, text.length() - AT_AN_END, text.length(), kept);
        Matcher first = FIRST_VALUE.matcher(text);
        Matcher second = SECOND_VALUE.matcher(text);
        if (first.find() && second.find(first.end())) {
            int same = 0;
            while (second.end() + same < text.length()
                    && text.charAt(first.end() + same) == text.charAt(second.end() + same)) {
                same++;
            }
            // The words between the values keep one from being taken for the other.
            keep(text, second.start(), second.end(), kept);
            for (int at : new int[] {first.end() + same, second.end() + same}) {
                keep(text, at - AROUND_A_DIFFERENCE, at + AROUND_A_DIFFERENCE, kept);
            }
        }
        StringJoiner pieces = new StringJoiner(VolatileText.STAR);
        for (int at = 0; at >= 0; at = kept.nextSetBit(kept.nextClearBit(at))) {
            pieces.add(text.substring(at, kept.nextClearBit(at)));
        }
        return pieces.toString();
    }

    /** Only the start, with a wildcard for the rest. */
    static String start(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        int space = text.lastIndexOf(' ', length);
        return (space > length / 2 ? text.substring(0, space) : PlainText.start(text, length)) + VolatileText.STAR;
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
