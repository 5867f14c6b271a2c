package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells from a value itself whether it is made anew in each run.
 *
 * @param millis the clock when the test ran
 * @param areCompared whether the text consists of values that the test compares
 */
public record VolatileValues(TestCode code, long millis, boolean areCompared) {
    private static final int NEAR_DAYS = 2;
    private static final long NEAR_MILLIS = 300_000;
    // A number that is further from the clock is taken for no timestamp at all.
    private static final long TIMESTAMPS = 730 * Day.MILLIS;
    private static final int FIRST_FREE_PORT = 32768;
    private static final Pattern TIME = Pattern.compile(
            "(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d++)?)?(?:[ \u202f]([AP])M)?(?:(?: GMT| UTC)?([+-]\\d\\d):?(\\d\\d))?");
    private static final Pattern FINE_FRACTION = Pattern.compile("\\.\\d{3}");

    /** For what a test that has just run compares. */
    public static VolatileValues of(TestCode code) {
        return new VolatileValues(code, System.currentTimeMillis(), true);
    }

    /** For the other texts of the same test. */
    VolatileValues uncompared() {
        return new VolatileValues(code, millis, false);
    }

    /** For the own code of the test's class. */
    public VolatileValues ofTheClass() {
        return new VolatileValues(new TestCode(code.classes(), null), millis, areCompared);
    }

    /** The value of the option {@code recorded}. */
    public Day today() {
        return Day.here(millis);
    }

    boolean hasDate(String date) {
        return isTimeOfTheClock(date, false)
                || WrittenDate.of(date).days().stream()
                        .flatMap(Optional::stream)
                        .anyMatch(day -> Math.abs(day.daysAfter(today())) <= NEAR_DAYS);
    }

    boolean hasTime(String time) {
        return isTimeOfTheClock(time, areCompared);
    }

    /** Takes a number of 10 digits for seconds, and one of 13 for milliseconds. */
    boolean hasTimestamp(String number) {
        long then = Long.parseLong(number) * (number.length() == 10 ? 1000 : 1);
        long distance = Math.abs(then - millis);
        return distance <= NEAR_DAYS * Day.MILLIS || (distance <= TIMESTAMPS && isNear(then));
    }

    /** One that was measured is hardly ever round. */
    boolean hasDuration(String duration) {
        return !areCompared || FINE_FRACTION.matcher(duration).find();
    }

    boolean hasUuid(String uuid) {
        return !areCompared || ("47".indexOf(uuid.charAt(14)) >= 0 && !code.hasConstantWith(uuid));
    }

    boolean hasPort(String port) {
        return !areCompared || Integer.parseInt(port) >= FIRST_FREE_PORT;
    }

    /** A short one is more likely a word, or the hash code of a value. */
    boolean hasIdentityHash(String hash) {
        return !areCompared || hash.length() >= 5;
    }

    /** In its own zone, or else in UTC or here. A full hour is taken for a fixed time, as a full minute may be. */
    private boolean isTimeOfTheClock(String text, boolean needsSeconds) {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return false;
        }
        IntUnaryOperator field = group -> Integer.parseInt(Objects.toString(time.group(group), "0"));
        int hour = time.group(5) == null
                ? field.applyAsInt(1)
                : field.applyAsInt(1) % 12 + (time.group(5).equals("P") ? 12 : 0);
        boolean hasSeconds =
                field.applyAsInt(3) > 0 || String.valueOf(time.group(4)).matches(".*[1-9].*");
        long shown = ((hour * 60L + field.applyAsInt(2)) * 60 + field.applyAsInt(3)) * 1000;
        long offset = time.group(6) == null
                ? TimeZone.getDefault().getOffset(millis)
                : (field.applyAsInt(6) * 60L + Integer.parseInt(time.group(6).charAt(0) + time.group(7))) * 60_000;
        return (hasSeconds || (!needsSeconds && field.applyAsInt(2) > 0))
                && (isNear(shown - offset) || (time.group(6) == null && isNear(shown)));
    }

    /** Whether an instant has the clock's time of day. */
    private boolean isNear(long then) {
        return Math.floorMod(then - millis + NEAR_MILLIS, Day.MILLIS) <= 2 * NEAR_MILLIS;
    }
}
