package shop;

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParkedTest {
    @Test
    @Disabled("It was slow once")
    void passesByNow() {}

    @ParameterizedTest
    @MethodSource("removedLongAgo")
    @Disabled("No extension can reach this failure")
    void hasNoRows(int row) {}
}
