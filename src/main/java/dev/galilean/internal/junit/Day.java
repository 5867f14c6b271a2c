package dev.galilean.internal.junit;

import java.util.Calendar;
import java.util.Comparator;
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
public record Day(int year, int month, int day) implements Comparable<Day> {
    public static final String HOW_TO_WRITE = "Write it as year-month-day, such as 2027-03-01.";
    public static final long MILLIS = 86_400_000;

    private static final Pattern ISO = Pattern.compile("(\\d{4}|\\+\\d{5,8})-(\\d\\d)-(\\d\\d)");
    private static final Comparator<Day> ORDER =
            Comparator.comparingInt(Day::year).thenComparingInt(Day::month).thenComparingInt(Day::day);

    /** In UTC. */
    public static Day today() {
        return at(System.currentTimeMillis());
    }

    /** In the JVM's time zone, as {@code LocalDate.now()} has it. */
    public static Day here(long epochMillis) {
        return at(epochMillis + TimeZone.getDefault().getOffset(epochMillis));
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
                        .filter(Day::exists)
                : Optional.empty();
    }

    public Day plusDays(int days) {
        Calendar calendar = calendar();
        calendar.set(year, month - 1, day + days);
        return of(calendar);
    }

    /** The end of a longer month becomes that of a shorter one. */
    public Day plusMonths(int months) {
        Calendar calendar = calendar();
        calendar.set(year, month - 1, day);
        calendar.add(Calendar.MONTH, months);
        return of(calendar);
    }

    public int daysAfter(Day other) {
        return (int) ((startMillis() - other.startMillis()) / MILLIS);
    }

    /** The calendar moves a day that its month does not have into the next. */
    public boolean exists() {
        return plusDays(0).equals(this);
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

    private long startMillis() {
        Calendar calendar = calendar();
        calendar.clear();
        calendar.set(year, month - 1, day);
        return calendar.getTimeInMillis();
    }

    private static Day of(Calendar calendar) {
        return new Day(calendar.get(Calendar.YEAR), calendar.get(Calendar.MONTH) + 1, calendar.get(Calendar.DATE));
    }

    private static Calendar calendar() {
        return new GregorianCalendar(new SimpleTimeZone(0, "UTC"), Locale.ROOT);
    }
}
