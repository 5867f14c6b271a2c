package dev.galilean.expected.match;

import static dev.galilean.internal.failure.Failure.Origin.AFTER_EACH;
import static dev.galilean.internal.failure.Failure.Origin.BEFORE_EACH;
import static dev.galilean.internal.failure.Failure.Origin.BODY;
import static dev.galilean.internal.failure.Failure.Origin.ELSEWHERE;
import static dev.galilean.internal.failure.Failure.Origin.STEP;
import static dev.galilean.internal.failure.Failure.Origin.STEP_CLOSE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.expected.Phase;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.testkit.Engine;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.MultipleFailuresError;

/** The decision as a table, without an engine. */
class VerdictTest {
    private static final Day TODAY = Day.of(2027, 3, 1).orElseThrow();
    private static final Throwable ASSERTION = new AssertionError("known");
    private static final Throwable IO = new IOException("other");
    private static final Mark PLAIN = mark(Fails.ALWAYS, null, Phase.TEST);

    private static Mark mark(Fails fails, Day until, Phase... phases) {
        return new Mark(
                () -> "the mark",
                Reason.of("why"),
                Coverage.Types.DEFAULT,
                MessageFilter.ANY,
                until,
                fails == Fails.ALWAYS,
                Mark.origins(phases));
    }

    private static Mark only(Class<? extends Throwable> type) {
        return new Mark(
                () -> "the mark",
                Reason.of("why"),
                new Coverage.Types(List.of(type)),
                MessageFilter.ANY,
                null,
                true,
                Mark.origins(Phase.TEST));
    }

    private static Mark saying(String text, String pattern) {
        return new Mark(
                () -> "the mark",
                Reason.of("why"),
                Coverage.Types.DEFAULT,
                new MessageFilter(text, pattern == null ? null : Pattern.compile(pattern)),
                null,
                true,
                Mark.origins(Phase.TEST));
    }

    private static Failure in(Origin origin, Throwable thrown) {
        return new Failure(origin, null, thrown);
    }

    private static Failure all(Throwable... failures) {
        return in(BODY, new MultipleFailuresError(null, List.of(failures)));
    }

    /** The verdict's name, then any of marks, failures and blocks. */
    private static Arguments row(String name, String verdict, Object... given) {
        return Arguments.of(name, verdict, List.of(given));
    }

    static class Fixed {
        @Test
        @ExpectedFailure
        void test() {}
    }

    static Stream<Arguments> table() {
        Mark setup = mark(Fails.ALWAYS, null, Phase.SETUP);
        Mark both = mark(Fails.ALWAYS, null, Phase.TEST, Phase.TEARDOWN);
        Mark expired = mark(Fails.ALWAYS, TODAY.plusDays(-1), Phase.TEST);
        return Stream.of(
                row("no mark, pass", "Unchanged"),
                row("no mark, failure", "Unchanged", in(BODY, ASSERTION)),
                row("assertion", "Expected", PLAIN, in(BODY, ASSERTION)),
                row("exception", "Expected", PLAIN, in(BODY, IO)),
                row("error", "NotCovered", PLAIN, in(BODY, new NoClassDefFoundError())),
                row("named error", "Expected", only(LinkageError.class), in(BODY, new NoClassDefFoundError())),
                row("other type", "NotCovered", only(AssertionError.class), in(BODY, IO)),
                row("JUnit's error", "NotCovered", PLAIN, in(BODY, new ParameterResolutionException("x"))),
                row(
                        "JUnit's error by a supertype",
                        "NotCovered",
                        only(RuntimeException.class),
                        in(BODY, new ExtensionConfigurationException("x"))),
                row(
                        "JUnit's error by name",
                        "Expected",
                        only(ParameterResolutionException.class),
                        in(BODY, new ParameterResolutionException("x"))),
                row(
                        "misuse",
                        "Unchanged",
                        only(ExtensionConfigurationException.class),
                        in(BODY, new MisuseException("a", "b", "c"))),
                row(
                        "wrapped misuse",
                        "Unchanged",
                        PLAIN,
                        in(BODY, new IllegalStateException(new MisuseException("a", "b", "c")))),
                row(
                        "another test's unexpected pass",
                        "Unchanged",
                        PLAIN,
                        in(BODY, Engine.run(Fixed.class).thrown())),
                row(
                        "out of memory among others",
                        "NotCovered",
                        only(Throwable.class),
                        all(ASSERTION, new OutOfMemoryError())),
                row("message", "Expected", saying("now", "^k.*n$"), in(BODY, ASSERTION)),
                row("other message", "NotCovered", saying("else", null), in(BODY, ASSERTION)),
                row("no match", "NotCovered", saying("", "^n"), in(BODY, ASSERTION)),
                row("no message", "NotCovered", saying("", ".*"), in(BODY, new AssertionError())),
                row("last day", "Expected", mark(Fails.ALWAYS, TODAY, Phase.TEST), in(BODY, ASSERTION)),
                row("expired", "NotCovered", expired, in(BODY, ASSERTION)),
                row("expired, pass", "UnexpectedPass", expired),
                row("pass", "UnexpectedPass", PLAIN),
                row("pass, sometimes", "Unchanged", mark(Fails.SOMETIMES, null, Phase.TEST)),
                row("pass, some cases", "Unchanged", mark(Fails.FOR_SOME_CASES, null, Phase.TEST)),
                row("pass, one of two marks demands", "UnexpectedPass", mark(Fails.SOMETIMES, null, Phase.TEST), PLAIN),
                row("setup", "NotCovered", PLAIN, in(BEFORE_EACH, ASSERTION)),
                row("teardown", "NotCovered", PLAIN, in(AFTER_EACH, ASSERTION)),
                row("setup expected", "Expected", setup, in(STEP, ASSERTION)),
                row("setup expected, body fails", "NotCovered", setup, in(BODY, ASSERTION)),
                row("body and teardown", "NotCovered", PLAIN, in(BODY, ASSERTION), in(AFTER_EACH, IO)),
                row("body and teardown expected", "Expected", both, in(BODY, ASSERTION), in(STEP_CLOSE, IO)),
                row("another extension", "NotCovered", both, in(ELSEWHERE, ASSERTION)),
                row("all covered", "Expected", PLAIN, all(ASSERTION, IO)),
                row("one new", "NotCovered", only(AssertionError.class), all(ASSERTION, IO)),
                row("one new, nested", "NotCovered", only(AssertionError.class), all(ASSERTION, all(IO).thrown())),
                row(
                        "each by its own mark",
                        "Expected",
                        only(AssertionError.class),
                        only(IOException.class),
                        all(ASSERTION, IO)),
                row("failed block", "Expected", new Block(PLAIN, ASSERTION)),
                row("passed block", "UnexpectedPass", new Block(PLAIN, ASSERTION), new Block(PLAIN, null)),
                row("failure beside a passed block", "Unchanged", new Block(PLAIN, null), in(BODY, IO)),
                row(
                        "passed block beside a known failure",
                        "UnexpectedPass",
                        PLAIN,
                        new Block(PLAIN, null),
                        in(BODY, IO)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("table")
    void decides(String name, String verdict, List<Object> given) {
        assertThat(Verdict.decide(
                                ofType(given, Mark.class),
                                ofType(given, Failure.class),
                                ofType(given, Block.class),
                                TODAY)
                        .getClass()
                        .getSimpleName())
                .isEqualTo(verdict);
    }

    @Test
    void withoutADayNothingExpires() {
        assertThat(Verdict.decide(
                        List.of(mark(Fails.ALWAYS, Day.at(0), Phase.TEST)), List.of(in(BODY, IO)), List.of(), null))
                .isInstanceOf(Verdict.Expected.class);
    }

    @Test
    void theCauseIsTheFirstFailure() {
        List<Block> blocks = List.of(new Block(PLAIN, IO), new Block(PLAIN, ASSERTION));
        assertThat(((Verdict.Expected) Verdict.decide(List.of(), List.of(), blocks, TODAY)).cause())
                .isSameAs(IO);
        assertThat(((Verdict.Expected) Verdict.decide(List.of(PLAIN), List.of(in(BODY, ASSERTION)), blocks, TODAY))
                        .cause())
                .isSameAs(ASSERTION);
    }

    private static <T> List<T> ofType(List<Object> given, Class<T> type) {
        return given.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
