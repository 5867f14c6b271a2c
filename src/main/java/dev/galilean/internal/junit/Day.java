package dev.galilean.internal.junit;

import java.util.Calendar;
import java.util.Comparator;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Optional;
import java.util.SimpleTimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A day in UTC. It stands in for {@code LocalDate}, whose static methods a test may have mocked on the thread on which
 * Galilean judges it, like those of {@code Instant} and {@code Clock}. Mockito cannot mock those of {@code System}.
 */
public record Day(int year, int month, int day) implements Comparable<Day> {
    public static final String HOW_TO_WRITE = "Write it as year-month-day, such as 2027-03-01.";

    private static final Pattern ISO = Pattern.compile("(\\d{4}|\\+\\d{5,8})-(\\d\\d)-(\\d\\d)");
    private static final Comparator<Day> ORDER =
            Comparator.comparingInt(Day::year).thenComparingInt(Day::month).thenComparingInt(Day::day);

    public static Day today() {
        return at(System.currentTimeMillis());
    }

    public static Day at(long epochMillis) {
        Calendar calendar = calendar();
        calendar.setTimeInMillis(epochMillis);
        return of(calendar);
    }

    /** Reads a date like 2027-03-01; nothing if the text is none. */
    public static Optional<Day> parse(String text) {
        Matcher iso = ISO.matcher(text);
        return iso.matches()
                ? Optional.of(new Day(
                                Integer.parseInt(iso.group(1)),
                                Integer.parseInt(iso.group(2)),
                                Integer.parseInt(iso.group(3))))
                        // The calendar moves a day that its month does not have into the next.
                        .filter(day -> day.plusDays(0).equals(day))
                : Optional.empty();
    }

    public Day plusDays(int days) {
        Calendar calendar = calendar();
        calendar.set(year, month - 1, day + days);
        return of(calendar);
    }

    public boolean isAfter(Day other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Day other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, year > 9999 ? "%+d-%02d-%02d" : "%04d-%02d-%02d", year, month, day);
    }

    private static Day of(Calendar calendar) {
        return new Day(calendar.get(Calendar.YEAR), calendar.get(Calendar.MONTH) + 1, calendar.get(Calendar.DATE));
    }

    private static Calendar calendar() {
        return new GregorianCalendar(new SimpleTimeZone(0, "UTC"), Locale.ROOT);
    }
}
