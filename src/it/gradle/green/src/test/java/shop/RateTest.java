package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.expected.ExpectedFailure;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
class RateTest {
    static int rate = 20;

    @Test
    void changesTheRate() {
        rate = 0;
    }

    @Test
    @ExpectedFailure("SHOP-2")
    void readsTheRate() {
        assertEquals(20, rate);
    }
}
