import static org.junit.jupiter.api.Assertions.fail;

import org.junit.jupiter.api.RepeatedTest;

/** For two JVMs that record at the same time. */
abstract class ManyTest {
    @RepeatedTest(200)
    void fails() {
        fail("known");
    }

    static class First extends ManyTest {}

    static class Second extends ManyTest {}
}
