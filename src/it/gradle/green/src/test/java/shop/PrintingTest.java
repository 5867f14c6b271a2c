package shop;

import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class PrintingTest {
    @Test
    void passes() {
        System.out.println("noise");
    }

    @Test
    void failsIfItsOutputIsHeld() {
        System.out.println("no price for tea");
        assertNull(System.getProperty("galilean.details.output"));
    }
}
