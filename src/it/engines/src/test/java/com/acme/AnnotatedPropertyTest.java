package com.acme;

import dev.galilean.thrown.ExpectedException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AnnotatedPropertyTest {
    @Property(tries = 2, seed = "1")
    @ExpectedException(IllegalStateException.class)
    void expecting(@ForAll int n) {}
}
