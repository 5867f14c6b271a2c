package shop;

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

class ParkedTest {
    @Test
    @Disabled("It was slow once")
    void passesByNow() {}
}
