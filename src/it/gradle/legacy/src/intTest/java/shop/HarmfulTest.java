package shop;

import org.junit.jupiter.api.Test;

class HarmfulTest {
    @Test
    void halts() {
        Runtime.getRuntime().halt(3);
    }
}
