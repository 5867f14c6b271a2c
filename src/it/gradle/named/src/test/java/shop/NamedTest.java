package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class NamedTest {
    @Test
    void fails() {
        assertEquals(1, 2);
    }
}
