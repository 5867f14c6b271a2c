package dev.galilean.details.difference;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares two texts line by line, and names what cannot be seen. */
final class TextDifference {
    private static final int LONGEST_PLAIN = 40;
    private static final int MOST_OF_A_WORD = 20;

    private final Differences found;
    private final String place;

    /** Takes where the texts stand within the compared values. */
    TextDifference(Differences found, String place) {
        this.found = found;
        this.place = place;
    }

    /** Whether both are short, and differ in a way that the eye finds. */
    static boolean isPlainToSee(String expected, String actual) {
        if (Math.max(expected.length(), actual.length()) > LONGEST_PLAIN || (expected + actual).contains("\n")) {
            return false;
        }
        int at = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
        return at < 0 || !needsNames(expected, actual, start(expected, at));
    }

    /** The texts are masked first, since a secret's key may stand far from the difference. */
    void compare(String expectedText, String actualText) {
        List<String> expected = List.of(found.secrets.mask(expectedText, false).split("\n", -1));
        List<String> actual = List.of(found.secrets.mask(actualText, false).split("\n", -1));
        boolean hasLines = expected.size() > 1 || actual.size() > 1;
        if (expected.equals(actual)) {
            found.add(() -> place, () -> "a secret differs");
        }
        for (Alignment.Gap gap : Alignment.of(expected, actual)) {
            int pairs = Math.min(gap.to() - gap.from(), gap.actualTo() - gap.actualFrom());
            for (int i = 0; i < pairs; i++) {
                compareLine(
                        hasLines ? "line " + (gap.from() + i + 1) : "",
                        expected.get(gap.from() + i),
                        actual.get(gap.actualFrom() + i));
            }
            IntStream.range(gap.from() + pairs, gap.to()).forEach(i -> addLine(expected, i, " is missing"));
            IntStream.range(gap.actualFrom() + pairs, gap.actualTo())
                    .forEach(i -> addLine(actual, i, " is not expected"));
        }
    }

    private void addLine(List<String> lines, int index, String words) {
        String line = lines.get(index);
        found.add(
                () -> placeOf("line " + (index + 1)),
                () -> (!line.isEmpty()
                                ? found.show(line, false)
                                : index == lines.size() - 1 ? "a line feed at the end" : "an empty line")
                        + words);
    }

    private void compareLine(String line, String expected, String actual) {
        int differs = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
        if (differs >= 0) {
            int at = start(expected, differs);
            found.add(
                    () -> placeOf(line, "column " + (expected.codePointCount(0, at) + 1)),
                    () -> words(expected, actual, at));
        }
    }

    private String words(String expected, String actual, int at) {
        int back = 0;
        while (at + back < Math.min(expected.length(), actual.length())
                && expected.charAt(expected.length() - back - 1) == actual.charAt(actual.length() - back - 1)) {
            back++;
        }
        boolean isOneCharacter = Math.max(expected.length(), actual.length()) - at - back <= 2;
        if (needsNames(expected, actual, at)
                && (isOneCharacter
                        || isInvisible(expected, at) != isInvisible(actual, at)
                        || expected.substring(at).isBlank())) {
            return "expected " + nameOf(expected, at) + ", but was " + nameOf(actual, at);
        }
        int from = at;
        while (from > Math.max(0, at - MOST_OF_A_WORD) && Character.isLetterOrDigit(expected.charAt(from - 1))) {
            from--;
        }
        return "expected " + excerpt(expected, from, back) + ", but was " + excerpt(actual, from, back);
    }

    /** What differs, on to the end of a word. If that is nothing, what follows. */
    private String excerpt(String line, int from, int back) {
        int end = line.length() - back;
        int limit = Math.min(line.length(), end + MOST_OF_A_WORD);
        while (end < limit
                && (end == from
                        || Character.isLetterOrDigit(line.charAt(end))
                        || Character.isLowSurrogate(line.charAt(end)))) {
            end++;
        }
        return from == line.length() ? nameOf(line, from) : found.show(line.substring(from, end), false);
    }

    /** A letter from another alphabet may look like one of ASCII. */
    private static boolean needsNames(String expected, String actual, int at) {
        boolean bothGoOn = at < expected.length() && at < actual.length();
        boolean areBothPlain = bothGoOn
                && expected.charAt(at) <= '~'
                && actual.charAt(at) <= '~'
                && expected.charAt(at) >= ' '
                && actual.charAt(at) >= ' ';
        if (areBothPlain) {
            // Among words a space shows, but not beside another.
            return (expected.charAt(at) == ' ' || actual.charAt(at) == ' ')
                    && (at == 0 || expected.charAt(at - 1) == ' ');
        }
        return bothGoOn
                ? isInvisible(expected, at)
                        || isInvisible(actual, at)
                        || expected.charAt(at) <= '~'
                        || actual.charAt(at) <= '~'
                : (expected.substring(at) + actual.substring(at)).codePoints().allMatch(TextDifference::isInvisible);
    }

    private static boolean isInvisible(String line, int at) {
        return at < line.length() && isInvisible(line.codePointAt(at));
    }

    private static boolean isInvisible(int character) {
        int type = Character.getType(character);
        return Character.isSpaceChar(character)
                || type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.NON_SPACING_MARK;
    }

    private static String nameOf(String line, int at) {
        int character = at < line.length() ? line.codePointAt(at) : -1;
        return switch (character) {
            case -1 -> "the end of the line";
            case ' ' -> "a space";
            case '\t' -> "a tab";
            case '\r' -> "a carriage return";
            default ->
                character > ' ' && character <= '~'
                        ? "\"" + (char) character + "\""
                        : String.format(
                                        Locale.ROOT,
                                        "U+%04X %s",
                                        character,
                                        Objects.toString(Character.getName(character), "")
                                                .toLowerCase(Locale.ROOT))
                                .strip();
        };
    }

    /** Not in the middle of a character. */
    private static int start(String line, int at) {
        return at > 0 && Character.isHighSurrogate(line.charAt(at - 1)) ? at - 1 : at;
    }

    private String placeOf(String... within) {
        return Stream.concat(Stream.of(place), Stream.of(within))
                .filter(each -> !each.isEmpty())
                .collect(joining(", "));
    }
}
