package dev.galilean.isolation.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DefaultHandlerTest {
    private final Globals before = new Globals();

    @AfterEach
    void restore() {
        before.restore();
    }

    @Test
    void withoutAnEarlierHandlerTheExceptionIsPrintedAsTheJvmDoes() {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, UTF_8));
        Thread.setDefaultUncaughtExceptionHandler(null);

        DefaultHandler.install((thread, thrown) -> {})
                .uncaughtException(new Thread(() -> {}, "worker"), new Error("boom"));

        assertThat(printed.toString(UTF_8)).startsWith("Exception in thread \"worker\" java.lang.Error: boom");
    }

    @Test
    void aHandlerThatATestHasSetStays() {
        DefaultHandler ours = DefaultHandler.install((thread, thrown) -> {});
        Thread.UncaughtExceptionHandler theirs = (thread, thrown) -> {};
        Thread.setDefaultUncaughtExceptionHandler(theirs);

        ours.remove();

        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(theirs);
    }
}
