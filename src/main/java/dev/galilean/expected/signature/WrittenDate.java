package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A date as a message or a line has it.
 *
 * @param days what it may mean: with slashes, the day or the month may come first
 * @param time its time of day, without the zone; empty if it has none
 * @param form its signs, with one character for each number and each word
 */
public record WrittenDate(List<Optional<Day>> days, String time, String form) {
    static final Pattern SHAPE = Pattern.compile("(?<![A-Za-z0-9])(?=[0-9A-Z])" + Placeholder.ANY_DATE + "(?!\\d)");

    private static final Pattern TIME = Pattern.compile("(" + Placeholder.CLOCK + ")" + Placeholder.ZONE);
    private static final Pattern FIELD = Pattern.compile("\\d++|" + Placeholder.MONTH);

    /** Takes a text that has the shape of a date. */
    static WrittenDate of(String text) {
        Matcher time = TIME.matcher(text);
        String clock = time.find() ? time.group(1) : "";
        String date = time.replaceAll(" ");
        List<String> fields =
                FIELD.matcher(date).results().map(MatchResult::group).toList();
        int first = number(fields.get(0));
        int second = number(fields.get(1));
        int third = number(fields.get(2));
        List<Optional<Day>> days;
        if (!Character.isDigit(fields.get(0).charAt(0))) {
            days = List.of(Day.of(third, first, second));
        } else if (fields.get(0).length() == 4) {
            days = List.of(Day.of(first, second, third));
        } else if (date.contains("/")) {
            days = List.of(Day.of(third, second, first), Day.of(third, first, second));
        } else {
            days = List.of(Day.of(third, second, first));
        }
        return new WrittenDate(days, clock, date.replaceAll("\\d++", "0").replaceAll("[A-Za-z]++", "a"));
    }

    public static boolean occursIn(Glob pattern) {
        return pattern.parts().stream().anyMatch(SHAPE.asPredicate());
    }

    /** The pattern with a wildcard for each date. */
    public static Glob leftOutOf(Glob pattern) {
        return new Glob(pattern.parts().stream()
                .flatMap(part -> Stream.of(SHAPE.split(part, -1)))
                .toList());
    }

    /** Whether the other date is another day, and as far from today as this one was from the day of its recording. */
    boolean hasBecome(WrittenDate other, Day recorded, Day today) {
        return form.equals(other.form)
                && time.equals(other.time)
                && !days.equals(other.days)
                && IntStream.range(0, days.size())
                        .filter(i ->
                                days.get(i).isPresent() && other.days.get(i).isPresent())
                        .anyMatch(i -> moved(days.get(i).orElseThrow(), recorded, today)
                                .contains(other.days.get(i).orElseThrow()));
    }

    /** By days, and by whole months with the days that are left. */
    private static List<Day> moved(Day day, Day recorded, Day today) {
        int days = day.daysAfter(recorded);
        int months = 12 * (day.year() - recorded.year()) + day.month() - recorded.month();
        if (Integer.signum(day.daysAfter(recorded.plusMonths(months))) == -Integer.signum(days)) {
            months -= Integer.signum(days);
        }
        return List.of(
                today.plusDays(days), today.plusMonths(months).plusDays(day.daysAfter(recorded.plusMonths(months))));
    }

    private static int number(String field) {
        return Character.isDigit(field.charAt(0))
                ? Integer.parseInt(field)
                : "JanFebMarAprMayJunJulAugSepOctNovDec".indexOf(field.substring(0, 3)) / 3 + 1;
    }
}
