package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.ResetGlobals;
import dev.galilean.setup.WithSetup;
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

    static class Other {
        static void stamp() {}
    }

    static class Code {
        void reads() {
            stamp();
        }

        void callsANamesake() {
            Other.stamp();
        }

        long stamp() {
            return System.nanoTime();
        }
    }

    @WithSetup("stamp")
    static class WithStep extends Code {}

    public static class JUnit3 extends TestCase {}

    private static VolatileValues of(String test) {
        return new VolatileValues(new TestCode(List.of(Code.class), test), NOW, true);
    }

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

        assertThat(of("other").hasTime(time)).isEqualTo(isVolatile);
        assertThat(of("reads").hasTime(time)).isTrue();
        assertThat(of("other").uncompared().hasTime(time)).isTrue();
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
                "Aug 16, 2031 | false"
            })
    void aDateIsWithinTwoDays(String date, boolean isVolatile) {
        assertThat(of("other").hasDate(date)).isEqualTo(isVolatile);
    }

    @ParameterizedTest
    @CsvSource({"2, 0, true, true", "2, 1, false, true", "730, 0, false, true", "730, 1, false, false"})
    void aTimestampIsWithinTwoDaysOrWithEvidenceTwoYears(int days, int millis, boolean always, boolean withEvidence) {
        String number = String.valueOf(NOW + days * DAY + millis);

        assertThat(of("other").hasTimestamp(number)).isEqualTo(always);
        assertThat(of("reads").hasTimestamp(number)).isEqualTo(withEvidence);
        assertThat(of("other").uncompared().hasTimestamp(number)).isEqualTo(withEvidence);
    }

    @Test
    void aPortIsFrom32768() {
        assertThat(of("other").hasPort("32767")).isFalse();
        assertThat(of("other").hasPort("32768")).isTrue();
    }

    @Test
    void onlyTheTestsOwnClassesReadTheClockForIt() {
        assertThat(of("callsANamesake").code().readsClock()).isFalse();
        assertThat(new TestCode(List.of(WithStep.class), "other").readsClock()).isTrue();
        assertThat(new TestCode(List.of(JUnit3.class), "other").types()).containsExactly(JUnit3.class);
    }
}
