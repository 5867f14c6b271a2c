package dev.galilean.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DayTest {
    @Test
    void itAgreesWithLocalDate() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            LocalDate date = LocalDate.ofEpochDay(random.nextInt(i % 2 == 0 ? 40_000 : 4_000_000));
            Day day = Day.at(date.toEpochDay() * 86_400_000 + random.nextInt(86_400_000));
            int days = random.nextInt(100) - 50;
            assertThat(day).hasToString(date.toString());
            assertThat(Day.parse(date.toString())).contains(day);
            assertThat(day.plusDays(days)).hasToString(date.plusDays(days).toString());
            assertThat(day.plusDays(days).isAfter(day)).isEqualTo(days > 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2027-02-29", "2027-13-01", "2027-00-10", "2027-3-1", "01.03.2027", "20270-03-01", ""})
    void aDayThatDoesNotExistOrIsWrittenAnotherWayIsNone(String text) {
        assertThat(Day.parse(text)).isEmpty();
    }
}
