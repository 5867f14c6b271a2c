package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import java.util.List;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Tells which values in a text are made anew in each run. Of a value that a test compares, that takes evidence.
 *
 * @param millis the clock when the test ran
 * @param areCompared whether the text consists of values that the test compares
 */
public record VolatileValues(TestCode code, long millis, boolean areCompared) {
    /** For a text of no particular test or time. */
    public static final VolatileValues UNCOMPARED = new VolatileValues(TestCode.NONE, 0, false);

    private static final long DAY = 86_400_000;
    private static final int NEAR_DAYS = 2;
    private static final long NEAR_MILLIS = 300_000;
    // A number that is further from the clock is taken for no timestamp at all.
    private static final long TIMESTAMPS = 730 * DAY;
    private static final int FIRST_FREE_PORT = 32768;
    private static final Pattern TIME_OF_DAY = Pattern.compile(Placeholder.TIME.shape());
    private static final Pattern WITH_SECONDS = Pattern.compile("(\\d\\d):(\\d\\d):(?!00(?![.,]0*[1-9]))(\\d\\d)");
    private static final Pattern DATE_FIELD = Pattern.compile("\\d++|" + Placeholder.MONTH);

    /** For what a test that has just run compares. */
    public static VolatileValues of(TestCode code) {
        return new VolatileValues(code, System.currentTimeMillis(), true);
    }

    /** For the other texts of the same test. */
    public VolatileValues uncompared() {
        return new VolatileValues(code, millis, false);
    }

    /** For the own code of the test's class. */
    public VolatileValues ofTheClass() {
        return new VolatileValues(new TestCode(code.classes(), null), millis, areCompared);
    }

    boolean hasDate(String date) {
        return !areCompared || isNear(date) || code.readsClock();
    }

    /** Each time of day is within a day of the clock, so this asks for minutes, and for seconds that are not round. */
    boolean hasTime(String time) {
        Matcher fields = WITH_SECONDS.matcher(time);
        if (areCompared && fields.lookingAt()) {
            int seconds = IntStream.of(1, 2, 3).reduce(0, (sum, i) -> 60 * sum + Integer.parseInt(fields.group(i)));
            return LongStream.of(millis, millis + TimeZone.getDefault().getOffset(millis))
                            .map(now -> Math.floorMod(seconds * 1000L - now + NEAR_MILLIS, DAY))
                            .anyMatch(ahead -> ahead <= 2 * NEAR_MILLIS)
                    || code.readsClock();
        }
        return !areCompared || code.readsClock();
    }

    /** Takes a number of 10 digits for seconds, and one of 13 for milliseconds. */
    boolean hasTimestamp(String number) {
        long distance = Math.abs(Long.parseLong(number) * (number.length() == 10 ? 1000 : 1) - millis);
        return distance <= NEAR_DAYS * DAY || (distance <= TIMESTAMPS && (!areCompared || code.readsClock()));
    }

    boolean hasDuration(String unused) {
        return !areCompared || code.readsClock();
    }

    boolean hasUuid(String uuid) {
        return !areCompared || ("47".indexOf(uuid.charAt(14)) >= 0 && !code.hasConstantWith(uuid));
    }

    boolean hasPort(String port) {
        return !areCompared || Integer.parseInt(port) >= FIRST_FREE_PORT;
    }

    /** Day and month may stand in either order before the year. */
    private boolean isNear(String date) {
        List<Integer> fields = DATE_FIELD
                .matcher(TIME_OF_DAY.matcher(date).replaceAll(" "))
                .results()
                .map(field -> Character.isDigit(field.group().charAt(0))
                        ? Integer.parseInt(field.group())
                        : "JanFebMarAprMayJunJulAugSepOctNovDec"
                                                .indexOf(field.group().substring(0, 3))
                                        / 3
                                + 1)
                .toList();
        return IntStream.rangeClosed(-NEAR_DAYS, NEAR_DAYS)
                .mapToObj(days -> Day.at(millis + days * DAY))
                .anyMatch(near -> fields.equals(List.of(near.year(), near.month(), near.day()))
                        || fields.equals(List.of(near.day(), near.month(), near.year()))
                        || fields.equals(List.of(near.month(), near.day(), near.year())));
    }
}
