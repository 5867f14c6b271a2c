package com.acme.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.acme.Parser;
import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ReleaseFields;
import dev.galilean.setup.WithSetup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@Galilean
@ReleaseFields(finals = true)
@TestMethodOrder(MethodOrderer.MethodName.class)
class ParserTest {
    private static final List<ParserTest> HELD = new ArrayList<>();

    private final List<String> steps = new ArrayList<>();

    private void givenInput() {
        steps.add("input");
    }

    @Test
    @WithSetup("givenInput")
    void hasSetup() {
        HELD.add(this);
        assertEquals(List.of("input"), steps);
    }

    @Test
    void isOnTheModulePath() {
        assertEquals("dev.galilean", Galilean.class.getModule().getName());
    }

    @Test
    void releasedTheEarlierTest() {
        assertNull(HELD.get(0).steps);
    }

    @Test
    @ExpectedFailure(value = "spaces", when = "isKnown")
    void trims() {
        Parser.parse(" 1");
    }

    @Test
    void described() {
        Parser.parse("x");
    }

    private boolean isKnown() {
        return true;
    }
}
