package dev.galilean.testkit;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** A fixture with failing members that a subclass in another package can repeat, but cannot override. */
public abstract class OtherPackage {
    @Test
    void same() {
        throw new AssertionError();
    }

    @Nested
    class Inner {
        @Test
        void test() {
            throw new AssertionError();
        }
    }
}
