package dev.galilean.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** An annotation in which some attributes have other values than those that are written. */
record AliasedAnnotation(Annotation written, Map<String, Object> values) implements InvocationHandler {
    static Annotation of(Annotation written, Map<String, Object> values) {
        Class<? extends Annotation> type = written.annotationType();
        return values.isEmpty()
                ? written
                : type.cast(Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type}, new AliasedAnnotation(written, values)));
    }

    static Object value(Annotation annotation, String attribute) {
        return requireNonNull(ReflectionSupport.invokeMethod(
                ReflectionSupport.findMethod(annotation.annotationType(), attribute)
                        .orElseThrow(),
                annotation));
    }

    @Override
    public Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments) {
        if (arguments != null) {
            return arguments[0] instanceof Annotation other
                    && other.annotationType() == written.annotationType()
                    && Arrays.deepEquals(all((Annotation) proxy), all(other));
        }
        return switch (method.getName()) {
            case "annotationType" -> written.annotationType();
            case "hashCode" -> Arrays.deepHashCode(all((Annotation) proxy));
            case "toString" -> written + " with " + values.keySet();
            default ->
                values.containsKey(method.getName()) ? values.get(method.getName()) : value(written, method.getName());
        };
    }

    private static Object[] all(Annotation annotation) {
        return Members.methods(annotation.annotationType()).stream()
                .filter(ModifierSupport::isAbstract)
                .map(Method::getName)
                .sorted()
                .map(name -> value(annotation, name))
                .toArray();
    }
}
