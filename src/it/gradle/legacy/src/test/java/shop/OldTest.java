package shop;

import org.junit.Test;

public class OldTest {
    @Test
    public void reads() {
        throw new IllegalStateException("no reader");
    }
}
