package shop;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.fields.ExpectCollected;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Its tests fail, each in its own way, only in a run that has the tag "red". */
class ConsoleTest {
    static final List<Object> OPEN = new ArrayList<>();

    @ExpectCollected
    Object session = new Object();

    @BeforeEach
    void onlyIfRed() {
        assumeTrue("red".equals(System.getProperty("galilean.expected.tags", System.getenv("TAGS"))));
    }

    @Test
    @ExpectedFailure("SHOP-1")
    void isFixed() {}

    @Test
    void hasDetails(Details details) {
        details.add("customer", 42);
        throw new IllegalStateException("no price");
    }

    @Test
    void leaks() {
        OPEN.add(session);
    }

    @OncePer(Scope.RUN)
    static AutoCloseable database() {
        return () -> {
            if (!OPEN.isEmpty()) {
                throw new IllegalStateException("still in use");
            }
        };
    }

    @Test
    @WithSetup("database")
    void usesTheDatabase() {}
}
