package dev.galilean.thrown;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Spelling;
import dev.galilean.internal.trial.Participant;
import dev.galilean.internal.trial.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.AssertionFailedError;

/** An {@link ExpectedException}, checked and read once. It has no state, so it is its own part in every test. */
record ExceptionCheck(
        Class<? extends Throwable> type,
        MessageFilter message,
        Class<? extends Throwable> cause,
        List<Property> properties)
        implements Participant {
    private static final int LONGEST_QUOTE = 500;

    static Participant join(Trial trial) {
        if (!trial.uses(Feature.THROWN)) {
            return IDLE;
        }
        TestScope scope = trial.scope();
        return trial.run().readOnce(Participant.class, scope, () -> {
            scope.refuseOnHelpers(ExpectedException.class);
            return Annotations.single(scope.levels(), ExpectedException.class)
                    .<Participant>map(ExceptionCheck::read)
                    .orElse(IDLE);
        });
    }

    static String quote(String text) {
        return '"'
                + PlainText.line(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                + '"';
    }

    @Override
    public Participant forDynamicTest(Trial dynamicTest) {
        return this;
    }

    @Override
    public void aroundBody(Executable body) throws Throwable {
        try {
            body.execute();
        } catch (Throwable thrown) {
            if (Eligibility.isNeverExpected(thrown.getClass())
                    || Eligibility.isUnaskedAssertion(thrown, type)
                    || ThrowableKinds.isMisuse(thrown)) {
                throw thrown;
            }
            List<String> mismatches = mismatches(thrown);
            if (mismatches.isEmpty()) {
                return;
            }
            throw new AssertionFailedError(
                    "Expected " + Names.of(type) + " to be thrown, but what was thrown differs:\n  - "
                            + String.join("\n  - ", mismatches),
                    thrown);
        }
        throw new AssertionFailedError("Expected " + Names.of(type) + " to be thrown, but nothing was thrown");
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
