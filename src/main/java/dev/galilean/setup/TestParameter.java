package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.reflect.WantedType;
import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter that asks for something of the running test.
 *
 * @param annotation the type that is asked for; null if it is the failure
 */
record TestParameter(Parameter parameter, @Nullable Class<? extends Annotation> annotation) {
    /** Whether it has the type of the failure that an {@link OnFailure} method takes. */
    static boolean isFailureOfHook(Parameter parameter) {
        return Throwable.class.isAssignableFrom(parameter.getType())
                && !Annotations.on(parameter.getDeclaringExecutable(), OnFailure.class)
                        .isEmpty();
    }

    static List<TestParameter> of(Method method) {
        return Stream.of(method.getParameters())
                .filter(parameter -> SetupParameters.sources(parameter).contains("@FromTest"))
                .map(TestParameter::of)
                .toList();
    }

    static TestParameter of(Parameter parameter) {
        Class<?> type = parameter.getType();
        if (!isFromTest(parameter)) {
            if (type != Throwable.class) {
                throw new MisuseException(
                        "@OnFailure on " + Names.of(parameter.getDeclaringExecutable()),
                        "not every failure is a " + type.getSimpleName(),
                        "Declare the parameter as Throwable.");
            }
            return new TestParameter(parameter, null);
        }
        Type asked = type == Optional.class || type == List.class
                ? WantedType.argument(parameter.getParameterizedType(), 0)
                : type;
        if (type == Optional.class && asked == Throwable.class) {
            return new TestParameter(parameter, null);
        }
        if (asked instanceof Class<?> annotation && annotation.isAnnotation()) {
            requireRuntimeRetention(annotation, subject(parameter));
            return new TestParameter(parameter, annotation.asSubclass(Annotation.class));
        }
        throw new MisuseException(
                subject(parameter),
                "it cannot supply a " + parameter.getParameterizedType().getTypeName(),
                "Use an annotation type A, Optional<A>, List<A> or Optional<Throwable>.");
    }

    static void requireRuntimeRetention(Class<?> annotation, String subject) {
        Retention retention = annotation.getAnnotation(Retention.class);
        if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
            throw new MisuseException(
                    subject,
                    "@" + annotation.getSimpleName() + " cannot be seen at run time",
                    "Put @Retention(RetentionPolicy.RUNTIME) on it.");
        }
    }

    /** @param failure the test's failure so far */
    Object value(TestScope scope, Optional<Throwable> failure) {
        if (annotation == null) {
            return parameter.getType() == Optional.class
                    ? failure
                    : failure.orElseThrow(() -> new MisuseException(
                            "@OnFailure on " + Names.of(parameter.getDeclaringExecutable()),
                            "it was called although the test has not failed",
                            "Do not use it as a setup step."));
        }
        if (parameter.getType() == List.class) {
            return Annotations.on(scope.levels(), annotation).stream()
                    .map(AnnotationUse::annotation)
                    .toList();
        }
        Optional<? extends Annotation> nearest =
                Annotations.single(scope.levels(), annotation).map(AnnotationUse::annotation);
        String name = annotation.getSimpleName();
        return parameter.getType() == Optional.class
                ? nearest
                : nearest.orElseThrow(() -> new MisuseException(
                        subject(parameter),
                        "neither " + Names.of(scope.method()) + " nor its classes have @" + name,
                        "Add it, declare the parameter as Optional<" + name + ">, or put @OnlyFor(" + name
                                + ".class) on the method."));
    }

    private static boolean isFromTest(Parameter parameter) {
        return !Annotations.on(parameter, FromTest.class).isEmpty();
    }

    private static String subject(Parameter parameter) {
        return "@FromTest on " + Names.of(parameter);
    }
}
