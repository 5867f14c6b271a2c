package dev.galilean.expected;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.match.AddressBuilder;
import dev.galilean.expected.match.Expectations;
import dev.galilean.expected.match.FailureMatcher;
import dev.galilean.expected.match.Matches;
import dev.galilean.expected.match.TestFacts;
import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.junit.ClosingActions;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Stores;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Brings a class's own code to its {@link Matches}: its constructor, {@code @BeforeAll} and {@code @AfterAll}. Only
 * the file can cover that.
 */
final class ClassFailures {
    private ClassFailures() {}

    /** Follows the class from its start, so that a line for code that no longer fails is noticed. */
    static void start(ExtensionContext classContext) {
        Expectations expectations = RunExpectations.ifOn(classContext);
        if (expectations != null && expectations.followsPasses(Contexts.classes(classContext))) {
            matcher(classContext, expectations);
        }
    }

    /** What to throw for a failure of the class. */
    static Throwable settle(Failure failure, ExtensionContext classContext) {
        Expectations expectations = RunExpectations.ifOn(classContext);
        if (expectations == null || ThrowableKinds.passesUntouched(failure.thrown())) {
            return failure.thrown();
        }
        FailureMatcher matcher = matcher(classContext, expectations);
        Throwable thrown = failure.origin() == Failure.Origin.CONSTRUCTOR
                        && !expectations.files().isEmpty()
                ? matcher.onFailureOfConstructor(failure, testsOfInstance(classContext))
                : matcher.onFailure(failure);
        if (failure.origin() == Failure.Origin.BEFORE_ALL && ThrowableKinds.isFailure(thrown)) {
            for (AnnotationUse<ExpectedFailure> mark :
                    Annotations.nearest(TestScope.levels(Contexts.classes(classContext)), ExpectedFailure.class)) {
                matcher.refuseAsNotStarted(thrown, mark.describe());
            }
        }
        return thrown;
    }

    private static FailureMatcher matcher(ExtensionContext classContext, Expectations expectations) {
        return Stores.own(classContext, FailureMatcher.class, context -> {
            FailureMatcher matcher = new FailureMatcher(expectations, TestFacts.of(context, true));
            ClosingActions.of(context).addVerdict(matcher::finish);
            return matcher;
        });
    }

    /** JUnit does not say which test an instance is made for. None if that may be one whose lines have no say. */
    private static List<TestAddress> testsOfInstance(ExtensionContext classContext) {
        List<TestAddress> tests = new ArrayList<>();
        return classContext.getTestInstanceLifecycle().orElse(null) != TestInstance.Lifecycle.PER_CLASS
                        && addTests(
                                Contexts.classes(classContext),
                                AddressBuilder.of(classContext).build(true).className(),
                                tests)
                ? tests
                : List.of();
    }

    private static boolean addTests(List<Class<?>> classes, String className, List<TestAddress> tests) {
        Class<?> type = classes.get(classes.size() - 1);
        for (Method method : TestClass.tests(type)) {
            if (!Annotations.on(new TestScope(classes, method).levels(), ExpectedFailure.class)
                    .isEmpty()) {
                return false;
            } else if (!AnnotationSupport.isAnnotated(method, Disabled.class)) {
                List<String> parameters = Stream.of(method.getParameterTypes())
                        .map(Class::getTypeName)
                        .toList();
                tests.add(new TestAddress(
                        className, method.getName(), parameters, false, List.of(), TestClass.isFactory(method)));
            }
        }
        return TestClass.withNested(type).stream()
                .filter(nested -> !classes.contains(nested)
                        && requireNonNull(nested.getEnclosingClass()).isAssignableFrom(type))
                .allMatch(nested -> addTests(
                        Stream.concat(classes.stream(), Stream.of(nested)).toList(),
                        className + "$" + nested.getSimpleName(),
                        tests));
    }
}
