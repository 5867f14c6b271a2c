package dev.galilean.internal.junit;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Optional;
import java.util.SimpleTimeZone;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A day of the calendar. It stands in for {@code LocalDate}, whose static methods a test may have mocked on the thread on which
 * Galilean judges it, like those of {@code Instant} and {@code Clock}. Mockito cannot mock those of {@code System}.
 */
public record Day(long sinceEpoch) implements Comparable<Day> {
    public static final String HOW_TO_WRITE = "Write it as year-month-day, such as 2027-03-01.";
    public static final long MILLIS = 86_400_000;

    private static final Pattern ISO = Pattern.compile("(\\d{4}|\\+\\d{5,8})-(\\d\\d)-(\\d\\d)");

    /** Nothing for a day that its month does not have. */
    public static Optional<Day> of(int year, int month, int day) {
        Calendar calendar = new Day(0).calendar();
        calendar.set(year, month - 1, day);
        Day found = at(calendar.getTimeInMillis());
        return found.year() == year && found.month() == month ? Optional.of(found) : Optional.empty();
    }

    /** In UTC. */
    public static Day today() {
        return at(System.currentTimeMillis());
    }

    /** In the JVM's time zone, as {@code LocalDate.now()} has it. */
    public static Day here(long epochMillis) {
        return at(epochMillis + TimeZone.getDefault().getOffset(epochMillis));
    }

    public static Day at(long epochMillis) {
        return new Day(Math.floorDiv(epochMillis, MILLIS));
    }

    /** Reads a date like 2027-03-01; nothing if the text is none. */
    public static Optional<Day> parse(String text) {
        Matcher iso = ISO.matcher(text);
        return iso.matches()
                ? of(Integer.parseInt(iso.group(1)), Integer.parseInt(iso.group(2)), Integer.parseInt(iso.group(3)))
                : Optional.empty();
    }

    public int year() {
        return calendar().get(Calendar.YEAR);
    }

    public int month() {
        return calendar().get(Calendar.MONTH) + 1;
    }

    public Day plusDays(int days) {
        return new Day(sinceEpoch + days);
    }

    /** The end of a longer month becomes that of a shorter one. */
    public Day plusMonths(int months) {
        Calendar calendar = calendar();
        calendar.add(Calendar.MONTH, months);
        return at(calendar.getTimeInMillis());
    }

    public int daysAfter(Day other) {
        return (int) (sinceEpoch - other.sinceEpoch);
    }

    public boolean isAfter(Day other) {
        return sinceEpoch > other.sinceEpoch;
    }

    @Override
    public int compareTo(Day other) {
        return Long.compare(sinceEpoch, other.sinceEpoch);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                year() > 9999 ? "%+d-%02d-%02d" : "%04d-%02d-%02d",
                year(),
                month(),
                calendar().get(Calendar.DATE));
    }

    /** A calendar loads much of the JDK, so a run that has no dates makes none. */
    private Calendar calendar() {
        Calendar calendar = new GregorianCalendar(new SimpleTimeZone(0, "UTC"), Locale.ROOT);
        calendar.setTimeInMillis(sinceEpoch * MILLIS);
        return calendar;
    }
}
