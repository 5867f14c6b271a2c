package dev.galilean.internal.testrun;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Boxing;
import dev.galilean.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestInfo;
import org.junit.platform.commons.support.ReflectionSupport;

/** The boolean method that a {@code when} attribute names. */
public record When(MethodReference reference, String subject) {
    /** Finds the method. It may take the leading arguments of the test, if one is given. */
    public static When find(String name, AnnotationUse<?> annotation, List<Class<?>> classes, @Nullable Method test) {
        String subject = annotation.describe("when", name);
        return new When(
                MethodReference.find(name, annotation.element(), classes, subject, method -> objection(method, test)),
                subject);
    }

    /** Whether the method can be asked only once the test's arguments are known. */
    public boolean takesArguments() {
        return takesArguments(reference.method());
    }

    public int argumentCount() {
        return reference.method().getParameterCount();
    }

    /** The arguments that the method takes, if JUnit tells them before it calls the test. */
    public Optional<List<?>> argumentsAhead(TestRun testRun) {
        return RowArguments.of(testRun.context())
                .flatMap(row -> row.leading(argumentCount(), testRun.scope().method()));
    }

    public boolean holds(TestRun testRun, List<?> testArguments) {
        Method method = reference.method();
        Object[] arguments = takesArguments()
                ? testArguments.subList(0, method.getParameterCount()).toArray()
                : Stream.of(method.getParameters())
                        .map(parameter -> argument(parameter, testRun))
                        .toArray();
        try {
            return (Boolean) requireNonNull(
                    ReflectionSupport.invokeMethod(method, reference.target(testRun), arguments), "it returned null");
        } catch (Throwable thrown) {
            ThrowableKinds.rethrowIfFatal(thrown);
            throw new MisuseException(
                            subject,
                            "calling " + Names.of(method) + " failed with " + Headline.of(thrown),
                            "Make it return true or false for every test.")
                    .causedBy(thrown);
        }
    }

    private static @Nullable Object argument(Parameter parameter, TestRun testRun) {
        Optional<RowParameter> fromRow = RowParameter.of(parameter);
        return fromRow.isPresent() ? fromRow.get().value(testRun.host().context()) : RunningTest.of(testRun);
    }

    private static boolean takesArguments(Method method) {
        return !Stream.of(method.getParameters())
                .allMatch(parameter -> parameter.getType() == TestInfo.class || isFromRow(parameter));
    }

    private static boolean isFromRow(Parameter parameter) {
        return RowParameter.of(parameter).isPresent();
    }

    private static String objection(Method method, @Nullable Method test) {
        if (Boxing.boxed(method.getReturnType()) != Boolean.class) {
            return "returns " + method.getReturnType().getSimpleName() + ", not boolean";
        }
        if (!takesArguments(method)) {
            return "";
        }
        if (test == null || Stream.of(method.getParameters()).anyMatch(When::isFromRow)) {
            return "must take nothing or a TestInfo, apart from @FromRow parameters";
        }
        Class<?>[] wanted = method.getParameterTypes();
        Class<?>[] given = test.getParameterTypes();
        boolean fits = wanted.length <= given.length
                && IntStream.range(0, wanted.length)
                        .allMatch(i -> Boxing.boxed(wanted[i]).isAssignableFrom(Boxing.boxed(given[i])));
        return fits ? "" : "must take nothing, a TestInfo, or the leading arguments of " + Names.of(test);
    }
}
