package dev.galilean.thrown;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Note;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.testrun.TestBody;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** An {@link ExpectedException}, checked and read once. It has no state, so all runs of a test share it. */
record ExceptionCheck(
        Class<? extends Throwable> type,
        MessageFilter message,
        Class<? extends Throwable> cause,
        List<Property> properties)
        implements TestBody.Check {
    private static final int LONGEST_QUOTE = 500;

    static void join(TestRun testRun) {
        TestScope scope = testRun.scope();
        Optional<?> read = testRun.engineRun().readOnce(Optional.class, List.of(ExceptionCheck.class, scope), () -> {
            scope.refuseOnHelpers(ExpectedException.class);
            return Annotations.single(scope.levels(), ExpectedException.class).map(ExceptionCheck::read);
        });
        if (read.orElse(null) instanceof ExceptionCheck check) {
            testRun.body().checkWith(check);
            if (testRun.isFactory()) {
                testRun.dynamicTests().mustCarryOut("@ExpectedException");
            }
        }
    }

    static String quote(String text) {
        return '"'
                + PlainText.line(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                + '"';
    }

    @Override
    public @Nullable Throwable apply(@Nullable Throwable thrown, Method test) {
        String expected = "Expected " + Names.of(type) + " to be thrown, but ";
        if (thrown == null) {
            return new AssertionFailedError(expected + "nothing was thrown");
        }
        if (Eligibility.isNeverExpected(thrown.getClass())
                || Eligibility.isUnaskedAssertion(thrown, type)
                || ThrowableKinds.isMisuse(thrown)) {
            return thrown;
        }
        if (ThrowSite.isOutside(test, thrown)) {
            Note.attach(
                    thrown,
                    "Not the expected exception. It came from JUnit or another extension, not from the test's body.");
            return thrown;
        }
        List<String> mismatches = mismatches(thrown);
        if (!mismatches.isEmpty()) {
            AssertionError mismatch = new AssertionFailedError(
                    expected + "what was thrown differs:\n  - " + String.join("\n  - ", mismatches), thrown);
            Eligibility.keepErrors(thrown, mismatch);
            return mismatch;
        }
        Throwable further = Eligibility.unasked(thrown, type, cause).orElse(null);
        if (further == null) {
            return null;
        }
        Note.attach(
                thrown,
                "Not the expected exception. It also holds " + Headline.of(further)
                        + ", which the attribute cause does not name.");
        return thrown;
    }

    private List<String> mismatches(Throwable thrown) {
        List<String> mismatches = new ArrayList<>();
        if (!type.isInstance(thrown)) {
            mismatches.add("type: expected " + type.getName() + ", but was "
                    + thrown.getClass().getName());
        }
        String actual = Throwables.message(thrown);
        for (String mismatch : message.mismatches(thrown)) {
            mismatches.add("message: " + (actual == null ? "null" : quote(actual)) + " " + mismatch);
        }
        List<Throwable> causes = Throwables.chain(thrown).stream().skip(1).toList();
        if (cause != Throwable.class && causes.stream().noneMatch(cause::isInstance)) {
            mismatches.add("cause: expected " + cause.getName() + ", but "
                    + (causes.isEmpty()
                            ? "there is none"
                            : "found only "
                                    + Spelling.list(causes.stream()
                                            .map(link -> link.getClass().getName())
                                            .toList())));
        }
        for (Property property : type.isInstance(thrown) ? properties : List.<Property>of()) {
            property.mismatch(thrown).ifPresent(mismatches::add);
        }
        return mismatches;
    }

    private static ExceptionCheck read(AnnotationUse<ExpectedException> found) {
        ExpectedException annotation = found.annotation();
        if (Eligibility.isNeverExpected(annotation.value())) {
            throw new MisuseException(
                    found.describe(),
                    Names.of(annotation.value()) + " is never taken for the expected exception",
                    "Use assertThrows for it.");
        }
        return new ExceptionCheck(
                annotation.value(),
                MessageFilter.of(annotation.message(), annotation.messagePattern(), found),
                annotation.cause(),
                Stream.of(annotation.properties())
                        .map(text -> Property.parse(text, found))
                        .toList());
    }
}
