package dev.galilean.internal.testrun;

import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The converter that {@code @ConvertWith} names. JUnit has no public way to run one, so this does what it documents.
 *
 * @param target the parameter or the field that has the annotation
 */
record ExplicitConverter(AnnotatedElement target, Class<?> type) {
    private static final String PARAMS = "org.junit.jupiter.params.";

    static Optional<ExplicitConverter> on(AnnotatedElement target) {
        return Annotations.named(target, PARAMS + "converter.ConvertWith")
                .map(annotation -> new ExplicitConverter(
                        target, new LibraryObject(annotation).call("value").as(Class.class)));
    }

    Class<?> targetType() {
        return target instanceof Field field ? field.getType() : ((Parameter) target).getType();
    }

    @Nullable
    Object convert(@Nullable Object argument, int index, ExtensionContext context) {
        Object converter = context.getExecutableInvoker()
                .invoke(
                        constructor(),
                        context.getTestInstance()
                                .filter(unused -> type.isMemberClass() && ModifierSupport.isNotStatic(type))
                                .orElse(null));
        if (load("support.AnnotationConsumer").isInstance(converter)) {
            new LibraryObject(converter).call("accept", consumed());
        }
        Class<?> contextType = target instanceof Field ? load("support.FieldContext") : ParameterContext.class;
        Method convert = ReflectionSupport.findMethod(
                        load("converter.ArgumentConverter"), "convert", Object.class, contextType)
                .orElseThrow();
        return ReflectionSupport.invokeMethod(convert, converter, argument, describeTarget(contextType, index));
    }

    /** The only one, or that without parameters. */
    private Constructor<?> constructor() {
        return Collections.min(
                List.of(type.getDeclaredConstructors()), Comparator.comparingInt(Constructor::getParameterCount));
    }

    /** The annotation on the target that the converter's {@code accept} or {@code convert} takes. */
    private Annotation consumed() {
        return ReflectionSupport.findMethods(
                        type,
                        method -> List.of("accept", "convert").contains(method.getName()),
                        HierarchyTraversalMode.BOTTOM_UP)
                .stream()
                .flatMap(method -> Stream.of(method.getParameterTypes()))
                .filter(Class::isAnnotation)
                .flatMap(annotation -> Annotations.named(target, annotation.getName()).stream())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        Names.of(type) + " needs an annotation that " + Names.of(target) + " lacks"));
    }

    private Object describeTarget(Class<?> contextType, int index) {
        return Proxy.newProxyInstance(
                contextType.getClassLoader(),
                new Class<?>[] {contextType},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getParameter", "getField" -> target;
                    case "getIndex" ->
                        List.of(((Parameter) target).getDeclaringExecutable().getParameters())
                                .indexOf(target);
                    case "getParameterIndex" -> index;
                    case "getTarget" -> Optional.empty();
                    default ->
                        method.isDefault()
                                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                                : method.invoke(target, arguments);
                });
    }

    private Class<?> load(String name) {
        return ReflectionSupport.tryToLoadClass(PARAMS + name, type.getClassLoader())
                .toOptional()
                .orElseThrow();
    }
}
