package dev.galilean.expected;

import dev.galilean.expected.match.Coverage;
import dev.galilean.expected.match.Mark;
import dev.galilean.expected.match.Reason;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.testrun.When;
import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;

/**
 * The {@link ExpectedFailure} annotations that reach a test method, checked and read once.
 *
 * @param levels the marks of each place that has any, the nearest first
 * @param whenWithMostArguments of the {@code when} methods that take the test's arguments, one that takes most
 */
record DeclaredMarks(List<List<Declared>> levels, @Nullable When whenWithMostArguments) {
    static final DeclaredMarks NONE = new DeclaredMarks(List.of(), null);

    record Declared(Mark mark, @Nullable When when, AnnotationUse<ExpectedFailure> found) {
        boolean isForSomeCases() {
            return found.annotation().fails() == Fails.FOR_SOME_CASES;
        }
    }

    static DeclaredMarks of(TestScope scope, EngineRun run) {
        return run.readOnce(DeclaredMarks.class, scope, () -> read(scope));
    }

    private static DeclaredMarks read(TestScope scope) {
        if (TestScope.uses(scope.classes(), Feature.EXPECTED)) {
            checkClasses(scope);
        }
        List<List<Declared>> levels = new ArrayList<>();
        When widest = null;
        for (AnnotatedElement level : scope.levels()) {
            List<Declared> marks = new ArrayList<>();
            for (AnnotationUse<ExpectedFailure> found : Annotations.on(level, ExpectedFailure.class)) {
                Declared mark = read(found, scope);
                When when = mark.when();
                if (when != null
                        && when.takesArguments()
                        && (widest == null || when.argumentCount() > widest.argumentCount())) {
                    widest = when;
                }
                marks.add(mark);
            }
            if (!marks.isEmpty()) {
                levels.add(marks);
            }
        }
        return new DeclaredMarks(levels, widest);
    }

    /** The marks of the nearest place where any applies. */
    List<Declared> nearest(Predicate<Declared> applies) {
        for (List<Declared> level : levels) {
            List<Declared> applying = level.stream().filter(applies).toList();
            if (!applying.isEmpty()) {
                return applying;
            }
        }
        return List.of();
    }

    /** The nearest annotation, for a message; empty if there is none. */
    String subject() {
        return levels.isEmpty() ? "" : levels.get(0).get(0).mark().source();
    }

    private static void checkClasses(TestScope scope) {
        scope.refuseOnHelpers(ExpectedFailure.class);
        for (Method teardown : scope.methodsWith(AfterEach.class)) {
            if (Stream.of(teardown.getParameterTypes())
                    .anyMatch(type -> SecondCopyTypes.isSame(type, KnownIssues.class))) {
                throw new MisuseException(
                        "KnownIssues as a parameter of " + Names.of(teardown),
                        "the test is over by then",
                        "Use @ExpectedFailure(phases = TEARDOWN) for a known failure in teardown.");
            }
        }
    }

    private static Declared read(AnnotationUse<ExpectedFailure> found, TestScope scope) {
        ExpectedFailure annotation = found.annotation();
        Set<Origin> origins = Mark.origins(annotation.phases());
        if (origins.isEmpty()) {
            throw new MisuseException(
                    found.describe("phases = {}"),
                    "with no phase it can cover nothing",
                    "Name at least one of SETUP, TEST and TEARDOWN.");
        }
        When when = annotation.when().isEmpty()
                ? null
                : When.find(annotation.when(), found, scope.classes(), scope.method());
        if (when != null && when.takesArguments() && origins.contains(Origin.BEFORE_EACH)) {
            throw new MisuseException(
                    when.subject(),
                    "the test's arguments are not known yet in phase SETUP",
                    "Let the method take nothing or a TestInfo, or take the arguments with @FromRow.");
        }

        Coverage.Types types = Coverage.Types.of(List.of(annotation.exceptions()), found::describe);
        if (annotation.cause() == OutOfMemoryError.class) {
            throw new MisuseException(
                    found.describe("cause = OutOfMemoryError.class"),
                    "that is never an expected failure",
                    "Take it out.");
        }
        Mark mark = new Mark(
                found::describeAsWritten,
                new Reason(annotation.value().strip(), annotation.issue().strip()),
                annotation.cause() == Throwable.class ? types : new Coverage.Caused(types, annotation.cause()),
                MessageFilter.of(annotation.message(), annotation.messagePattern(), found),
                until(found),
                annotation.fails() == Fails.ALWAYS,
                origins);
        return new Declared(mark, when, found);
    }

    private static @Nullable Day until(AnnotationUse<ExpectedFailure> found) {
        String until = found.annotation().until();
        return until.isEmpty()
                ? null
                : Day.parse(until.strip())
                        .orElseThrow(() -> new MisuseException(
                                found.describe("until", until), "not an ISO date", Day.HOW_TO_WRITE));
    }
}
