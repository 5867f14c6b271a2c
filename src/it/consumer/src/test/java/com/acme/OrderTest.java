package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.setup.OnlyFor;
import dev.galilean.thrown.ExpectedException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Galilean
@ReleaseFields
@TestMethodOrder(MethodOrderer.MethodName.class)
class OrderTest {
    private static final List<OrderTest> HELD = new ArrayList<>();

    private String database = "none";

    public static class ApiException extends RuntimeException {
        ApiException() {
            super("request failed");
        }

        public int getStatus() {
            return 400;
        }

        public String getBody() {
            return "{\"error\": \"parameter foo missing\", \"token\": \"abc\"}";
        }
    }

    @BeforeEach
    @OnlyFor(tags = "db")
    void migrate() {
        database = "migrated";
    }

    @Test
    @Tag("db")
    void hasSetup() {
        HELD.add(this);
        assertEquals("migrated", database);
    }

    @Test
    void lacksSetup() {
        assertEquals("none", database);
    }

    @Test
    void releasedTheEarlierTest() {
        assertNull(HELD.get(0).database);
    }

    @Test
    void runsWithoutAssertJ() {
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.assertj.core.api.Assertions"));
    }

    @Test
    @ExpectedFailure(value = "BOM is not stripped", issue = "PARSER-12")
    void parsesBom() {
        assertEquals("a", "?a");
    }

    @Test
    @ExpectedFailure("totals are off by one")
    void sumsItems() {}

    @Test
    @ExpectedException(value = ApiException.class, properties = "status=400")
    void rejects() {
        throw new ApiException();
    }

    @ParameterizedTest
    @CsvSource("42, EUR")
    void placesOrder(int amount, String currency) {
        throw new ApiException();
    }

    @ParameterizedTest
    @ValueSource(ints = 3)
    void counts(int items) {
        assertEquals(2, items);
    }
}

class RoundingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
    void rounds(int n) {}
}
