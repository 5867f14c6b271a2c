package dev.galilean.expected;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.mockStatic;

import dev.galilean.testkit.ListFile;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.WayIn;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.ArgumentMatchers;
import org.mockito.MockedStatic;

/** Galilean works on the test's thread, where the test's static mocks are in force. */
class StaticMocksTest {
    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, StaticMocksTest.class);
    }

    static class Mocking {
        static Supplier<MockedStatic<?>> mocks;
        static MockedStatic<?> mock;

        @BeforeAll
        static void open() {
            mock = mocks.get();
        }

        @AfterAll
        static void close() {
            mock.close();
        }

        @Test
        void abortsAsListed() {
            assertEquals("2024-02-29", "123e4567-e89b-42d3-a456-426614174000");
        }

        @Test
        @ExpectedFailure(until = "2999-01-01")
        void abortsAsAnnotated() {
            fail("known");
        }

        @Test
        void failsAsItsLineHasExpired() {
            fail("known");
        }

        @Test
        @ExpectedFailure(until = "2020-01-01")
        void failsAsItsAnnotationHasExpired() {
            fail("known");
        }

        @Test
        void failsAtAnotherPlace() {
            assertEquals(1, 2);
            assertEquals(1, 2);
        }

        @Test
        void passes() {}
    }

    static Stream<Arguments> classesAndWaysIn() {
        return Stream.of(LocalDate.class, Instant.class, Clock.class, UUID.class, Files.class)
                .flatMap(type -> Stream.of(WayIn.values()).map(way -> Arguments.of(type, way)));
    }

    private Results run(WayIn way) {
        file.write(
                "Mocking#abortsAsListed exact message=\"expected: <{date}> but was: <{uuid}>\" until=2999-01-01",
                "Mocking#failsAsItsLineHasExpired until=2020-01-01",
                "Mocking#failsAtAnotherPlace at=assertEquals:2");
        return way.engine(file, "strict").throughLauncher(Mocking.class);
    }

    @ParameterizedTest
    @MethodSource("classesAndWaysIn")
    void aStaticMockChangesNoResult(Class<?> type, WayIn way) {
        Mocking.mocks = () -> mockStatic(type);
        Results results = run(way).assertAsNamed(6);
        assertThat(results.notes("failsAsItsLineHasExpired")).contains("it expired after 2020-01-01");
        assertThat(results.notes("failsAsItsAnnotationHasExpired")).contains("it expired after 2020-01-01");
    }

    @ParameterizedTest
    @MethodSource("classesAndWaysIn")
    void aStaticMockChangesNoRecordedLine(Class<?> type, WayIn way) {
        Mocking.mocks = () -> mockStatic(type);
        way.engine(file, "record").throughLauncher(Mocking.class);
        assertThat(file.wholeLines()).hasSize(3).allMatch(line -> line.contains(" at="));
    }

    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("ReturnValueIgnored")
    void aDeadlineGoesByTheRealClock(WayIn way) {
        LocalDate longAgo = LocalDate.of(2019, 1, 1);
        Mocking.mocks = () -> {
            MockedStatic<LocalDate> dates = mockStatic(LocalDate.class, CALLS_REAL_METHODS);
            dates.when(() -> LocalDate.now(ArgumentMatchers.<ZoneId>any())).thenReturn(longAgo);
            return dates;
        };
        run(way).assertAsNamed(6);
    }
}
