package com.acme;

import dev.galilean.expected.ExpectedFailure;
import org.junit.Test;

public class AnnotatedFourTest {
    @Test
    @ExpectedFailure
    public void marked() {}

    @Test
    public void plain() {}
}
