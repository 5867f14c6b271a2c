package shop;

import org.junit.Test;

public class HangingTest {
    @Test
    public void endsTheJvm() {
        System.exit(3);
    }
}
