package dev.galilean.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

/** What {@code leaks=report} says of a heap that no test instance fills. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class HeapReportTest {
    static class Contexts {
        static final Set<Object> ALL = new HashSet<>();
    }

    static class KeepsContexts {
        @RepeatedTest(40)
        void test() {
            Contexts.ALL.add(new byte[][] {new byte[1 << 21], new byte[1 << 21]});
        }
    }

    static class Cart {
        byte[] load() {
            return new byte[0];
        }
    }

    static class KeepsMocks {
        @RepeatedTest(9)
        void test() {
            Cart cart = Mockito.mock(Cart.class);
            // A mock that its own stubbing holds is never collected.
            Mockito.doReturn(new byte[4 << 20]).when(cart).load();
            Mockito.doAnswer(call -> cart.hashCode() + "").when(cart).toString();
        }
    }

    private static String run(String heap, Class<?> suite) {
        return new Fork()
                .lean()
                .option("-XX:+UseG1GC")
                .option("-Xmx" + heap)
                .with("galilean.fields.leaks", "report")
                .suite(suite)
                .output();
    }

    @Test
    void aStaticSetIsNamedBeforeTheHeapRunsOut() {
        assertThat(run("150m", KeepsContexts.class))
                .containsSubsequence(
                        "the heap is four fifths full",
                        " MB: static HeapReportTest$Contexts.ALL",
                        "It grew by",
                        "MB during " + KeepsContexts.class.getName(),
                        "OutOfMemoryError");
    }

    @Test
    void atTheEndItsSizeIsGiven() {
        assertThat(run("600m", KeepsContexts.class))
                .containsPattern(
                        "the run has ended, with \\d+ of 600 MB in use\\R  160 MB: static HeapReportTest\\$Contexts.ALL\\R")
                .doesNotContain("four fifths");
    }

    @Test
    void mockitosMapOfInlineMocksIsNamed() {
        assertThat(run("600m", KeepsMocks.class))
                .containsPattern("  3\\d MB: static ")
                .contains("Mockito holds it", "clearInlineMocks");
    }

    static class KeepsAWorker {
        @Test
        void test() throws InterruptedException {
            CountDownLatch loaded = new CountDownLatch(1);
            Thread importer = new Thread(
                    () -> {
                        byte[] archive = new byte[40 << 20];
                        loaded.countDown();
                        while (archive[0] == 0) {
                            LockSupport.park();
                        }
                    },
                    "importer");
            importer.setDaemon(true);
            importer.start();
            loaded.await();
        }
    }

    @Test
    void aThreadIsNamedWithWhatItKeeps() {
        assertThat(run("600m", KeepsAWorker.class)).containsPattern("MB in use\\R  40 MB: .*thread \"importer\"");
    }
}
