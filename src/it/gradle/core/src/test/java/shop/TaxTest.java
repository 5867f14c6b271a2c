package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class TaxTest {
    @Test
    void rounds() {
        System.out.println("chatter of a test");
        assertEquals(1, 0);
    }

    @Nested
    class Joins {
        @Test
        void joins() {
            assertEquals("h2", System.getProperty("database", "h2"));
        }
    }
}
