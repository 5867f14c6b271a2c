package dev.galilean.expected.signature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.JUnitException;

/** The causes of a failure in which something has failed to start. */
class CauseChainTest {
    private static <T extends Throwable> T inInitializer(T thrown) {
        thrown.setStackTrace(new StackTraceElement[] {
            new StackTraceElement("a.B", "load", "B.java", 2), new StackTraceElement("a.B", "<clinit>", "B.java", 1)
        });
        return thrown;
    }

    private static Throwable repeated(String told, String thread) {
        return new NoClassDefFoundError("Could not initialize class a.B")
                .initCause(new ExceptionInInitializerError("Exception " + told + " [in thread \"" + thread + "\"]"));
    }

    private static CauseChain causes(Throwable thrown) {
        return Signature.of(thrown).causes();
    }

    @Test
    void onlyAnInitializersFramesNameWhatHasFailedToStart() {
        assertThat(FailedStarts.brokenBy(inInitializer(new Exception())))
                .containsExactly("Could not initialize class a.B");
        assertThat(causes(new Exception(inInitializer(new IOException()))).hasFailedStart())
                .isTrue();
        assertThat(causes(new Exception(new IOException())).hasFailedStart()).isFalse();
    }

    @Test
    void whatTheJvmRemembersIsTheCauseUnlessItSaysNothingOrATestBesideThisOneHasIt() throws Exception {
        String worker = "ForkJoinPool-9-worker-3";
        FutureTask<CauseChain> onThatWorker = new FutureTask<>(() -> causes(repeated("a.Broken: no licence", worker)));
        new Thread(onThatWorker, worker).start();

        assertThat(List.of(causes(repeated("a.Broken: no licence", "loader")), onThatWorker.get()))
                .allSatisfy(chain -> assertThat(chain.deepest())
                        .containsExactly(ThrowableText.of(List.of("a.Broken"), "no licence")));
        assertThat(List.of(
                        causes(repeated("a.Broken: no licence", worker)),
                        causes(repeated("java.lang.ExceptionInInitializerError", "loader"))))
                .allSatisfy(chain -> assertThat(chain.deepest()).containsExactly(ThrowableText.UNKNOWN));
    }

    @Test
    void aWrapperMayRepeatTheDeepestCauseOrTheErrorOfAFailedStart() {
        ThrowableText wrapper = ThrowableText.of(Exception.class, "any");
        Throwable deepest = new IOException("no file");

        assertThat(causes(new Exception("any", new LinkageError("in between", deepest)))
                        .textsFor(wrapper))
                .containsExactly("java.io.IOException: no file", "no file");
        assertThat(causes(new Exception("any", new LinkageError("in between", inInitializer(deepest))))
                        .textsFor(wrapper))
                .containsExactly(
                        "java.lang.LinkageError: in between", "java.io.IOException: no file", "in between", "no file");
    }

    @Test
    void aCauseThatOnlySomeVersionsGiveIsLeftOut() {
        Throwable timeout = catchThrowable(
                () -> assertTimeoutPreemptively(Duration.ofMillis(200), () -> new CountDownLatch(1).await()));

        assertThat(timeout).hasCauseInstanceOf(RuntimeException.class);
        assertThat(List.of(timeout, new CancellationException().initCause(new CancellationException())))
                .allMatch(thrown -> causes(thrown).deepest().isEmpty());
        assertThat(List.of(
                        new Exception(new JUnitException("broken")),
                        new Exception(new CancellationException()),
                        new CancellationException().initCause(new Exception())))
                .noneMatch(thrown -> causes(thrown).deepest().isEmpty());
    }
}
