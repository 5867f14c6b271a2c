package dev.galilean.internal.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.galilean.internal.text.Glob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.mockito.Mockito;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class ThrowablesTest {
    private static Throwable merged(Throwable... thrown) {
        FailureCollector collector = new FailureCollector();
        Stream.of(thrown).forEach(collector::add);
        return catchThrowable(collector::rethrow);
    }

    @Test
    void theFirstFailureWinsAndAnyFailureBeatsAnAbort() {
        Throwable abort = new TestAbortedException("first");
        Throwable laterAbort = new TestAbortedException("later");
        Throwable failure = new IOException("first");
        Throwable laterFailure = new IOException("later");
        assertThat(merged()).isNull();
        assertThat(merged(abort, laterAbort, failure, failure, laterFailure)).isSameAs(failure);
        assertThat(failure.getSuppressed()).containsExactly(abort, laterFailure);
        assertThat(abort.getSuppressed()).containsExactly(laterAbort);
        assertThatThrownBy(() -> merged(failure, new OutOfMemoryError())).isInstanceOf(OutOfMemoryError.class);
    }

    static class Broken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Override
        public String getMessage() {
            throw new IllegalStateException();
        }

        @Override
        public synchronized Throwable getCause() {
            throw new IllegalStateException();
        }
    }

    static class Endless extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Endless() {
            super(" ", null, false, false);
        }

        @Override
        public synchronized Throwable getCause() {
            return new Endless();
        }
    }

    @Test
    void aBrokenOrEndlessThrowableCanStillBeRead() {
        assertThat(Stream.of(new Broken(), new Endless()).map(Headline::of)).containsExactly("Broken", "Endless");
        assertThat(Stream.of(new Broken(), new Endless())
                        .map(thrown -> Throwables.chain(thrown).size()))
                .containsExactly(1, 10_000);
    }

    @Test
    void aNoteIsAddedOnce() {
        Throwable failure = new IOException();
        Stream.of("a", "b", "a").forEach(text -> Note.attach(failure, text));
        assertThat(failure.getSuppressed()).extracting(Throwable::toString).containsExactly("a", "b");
    }

    @Test
    void whatAFailureWillNotCarryIsLogged() {
        List<Throwable> logged = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.galilean");
        logger.setFilter(record -> !logged.add(record.getThrown()));
        try {
            Throwable fault = new IOException();
            Suppressed.attach(new IOException(), new IOException());
            Suppressed.attach(new Endless(), fault);
            assertThat(logged).containsExactly(fault);
        } finally {
            logger.setFilter(null);
        }
    }

    @Test
    void aFaultOfThePacksOwnKeepsTheFramesThatSayWhere() {
        Throwable fault = OwnFrames.hide(catchThrowable(() -> Glob.parse(null)), null, null);
        assertThat(fault.getStackTrace()[0].getClassName()).isEqualTo(Glob.class.getName());
    }

    private static List<String> parts(Throwable thrown) {
        return Parts.of(thrown).stream().map(part -> part.thrown().getMessage()).toList();
    }

    @Test
    void onlySpringsOwnErrorGroupsWhatItSuppressesAndANoteIsNoMemberOfIt() {
        for (AssertionError group : List.of(
                new AssertionError("Multiple Exceptions (1)"), new AssertionFailedError("Multiple Exceptions (1)"))) {
            group.addSuppressed(new IOException("a"));
            Note.attach(group, "a note");
            assertThat(parts(group))
                    .containsExactly(group instanceof AssertionFailedError ? "Multiple Exceptions (1)" : "a");
        }
    }

    @Test
    void anAssertionCarriesAnErrorOnlyIfItSaysNothingElse() {
        assertThat(parts(new AssertionError(new LinkageError("a")))).hasSize(2);
        assertThat(parts(new AssertionError("its own", new LinkageError("a")))).containsExactly("its own");
        assertThat(Throwables.message(new Broken())).isNull();
    }

    @Test
    void partsAreFollowedAThousandDeep() {
        Throwable outer = new LinkageError();
        for (int i = 0; i < 1100; i++) {
            Throwable inner = outer;
            outer = new LinkageError();
            outer.addSuppressed(inner);
        }
        assertThat(Parts.of(outer)).hasSize(1001);
    }

    @Test
    void onlyAFailureTakesThePlaceOfWhatJUnitHoldsAndOnlyOfAnAbort() {
        Throwable failure = new AssertionError();
        Throwable abort = new TestAbortedException();
        assertThat(outcome(abort, failure)).isSameAs(failure);
        assertThat(outcome(abort, new TestAbortedException())).isSameAs(abort);
        assertThat(outcome(failure, new AssertionError())).isSameAs(failure);
    }

    private static Throwable outcome(Throwable held, Throwable collected) {
        ExtensionContext context = Mockito.mock(ExtensionContext.class);
        Mockito.when(context.getExecutionException()).thenReturn(Optional.of(held));
        FailureCollector collector = new FailureCollector();
        collector.add(collected);
        return collector.after(context);
    }
}
