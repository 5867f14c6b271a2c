package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.ResetGlobals;
import java.time.Instant;
import java.util.List;
import java.util.TimeZone;
import junit.framework.TestCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edges of the evidence that a compared value is made anew in each run. */
@ResetGlobals
class VolatileValuesTest {
    private static final long NOW = Instant.parse("2031-09-15T12:00:30Z").toEpochMilli();
    private static final long DAY = 86_400_000;

    private final VolatileValues compared = new VolatileValues(TestCode.NONE, NOW, true);

    public static class JUnit3 extends TestCase {}

    @ParameterizedTest
    @CsvSource({
        "11:55:29, false",
        "11:55:30, true",
        "12:05:30, true",
        "12:05:31, false",
        "12:01:00, false",
        "12:01, false",
        "15:00:31, true",
        "09:00:31, false"
    })
    void aTimeIsWithinFiveMinutesOfTheClockInUtcOrHere(String time, boolean isVolatile) {
        TimeZone.setDefault(TimeZone.getTimeZone("GMT+3"));

        assertThat(compared.hasTime(time)).isEqualTo(isVolatile);
    }

    @ParameterizedTest
    @CsvSource({"12:01, true", "12:00, false", "12:06, false", "12:01:00, true"})
    void outsideAComparedValueATimeNeedsNoSeconds(String time, boolean isVolatile) {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        assertThat(compared.uncompared().hasTime(time)).isEqualTo(isVolatile);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2031-09-12 | false",
                "2031-09-13 | true",
                "2031-09-17 | true",
                "2031-09-18 | false",
                "Sep 16, 2031 | true",
                "Aug 16, 2031 | false",
                "16.09.2031 | true",
                "09.16.2031 | false",
                "16/09/2031 | true",
                "09/16/2031 | true",
                "2031-08-46 | false",
                "2032-01-01T12:05:30Z | true",
                "2032-01-01T12:05:31Z | false",
                "2032-01-01T12:00:00Z | false",
                "2032-01-01T12:00:00.001Z | true",
                "2032-01-01T21:01+09:00 | true",
                "2032-01-01T08:31-03:30 | true",
                "2032-01-01T12:01+09:00 | false",
                "Jan 1, 2032, 12:01 PM | true",
                "Jan 1, 2032, 12:01 AM | false",
                "Thu Jan 01 12:00:31 UTC 2032 | true"
            })
    void aDateIsWithinTwoDaysOrHasTheClocksTimeOfDay(String date, boolean isVolatile) {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        assertThat(compared.hasDate(date)).isEqualTo(isVolatile);
        assertThat(compared.uncompared().hasDate(date)).isEqualTo(isVolatile);
    }

    @ParameterizedTest
    @CsvSource({"1, 400000, true", "2, 400000, false", "729, 300000, true", "729, 300001, false", "731, 0, false"})
    void aTimestampIsWithinTwoDaysOrHasTheClocksTimeOfDay(int days, int millis, boolean isVolatile) {
        assertThat(compared.hasTimestamp(String.valueOf(NOW + days * DAY + millis)))
                .isEqualTo(isVolatile);
    }

    @Test
    void aPortIsFrom32768() {
        assertThat(compared.hasPort("32767")).isFalse();
        assertThat(compared.hasPort("32768")).isTrue();
    }

    @Test
    void theClassesOfJUnit3AreNoneOfTheTests() {
        assertThat(new TestCode(List.of(JUnit3.class), "other").types()).containsExactly(JUnit3.class);
    }

    @Test
    void anAfternoonIsTwelveHoursLater() {
        TimeZone.setDefault(TimeZone.getTimeZone("GMT+3"));

        assertThat(compared.hasTime("3:00:31 PM")).isTrue();
        assertThat(compared.hasTime("9:00:31 AM")).isFalse();
    }

    @Test
    void aComparedIdentityHashHasAtLeastFiveDigits() {
        assertThat(compared.hasIdentityHash("4e25")).isFalse();
        assertThat(compared.hasIdentityHash("4e251")).isTrue();
    }
}
