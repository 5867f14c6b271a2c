package dev.galilean.internal.reflect;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An attribute of a composed annotation that stands for one of its parts' attributes, by our {@code @AliasFor} or by Spring's. */
record Alias(Method own, Class<?> target, String attribute, boolean isSprings) {
    private static final String SPRINGS = "org.springframework.core.annotation.AliasFor";

    /** Null if it is none. */
    static @Nullable Alias of(Method attribute) {
        for (Annotation found : Members.annotations(attribute)) {
            Class<?> type = found.annotationType();
            boolean isSprings = type.getName().equals(SPRINGS);
            if (isSprings || Annotations.hasMarker(type, PassesOn.class)) {
                String name =
                        isSprings ? AliasedAnnotation.value(found, "value").toString() : "";
                name = name.isEmpty()
                        ? AliasedAnnotation.value(found, "attribute").toString()
                        : name;
                Class<?> target = targetOf(found);
                // What Spring passes to any other annotation is Spring's business.
                return isSprings && Annotations.featuresIn(target) == 0
                        ? null
                        : new Alias(attribute, target, name.isEmpty() ? attribute.getName() : name, isSprings);
            }
        }
        return null;
    }

    /** A library's annotation may name one of a library that is absent. */
    private static Class<?> targetOf(Annotation alias) {
        try {
            return (Class<?>) AliasedAnnotation.value(alias, "annotation");
        } catch (TypeNotPresentException absent) {
            return Annotation.class;
        }
    }

    /** Null if it can be carried out. */
    @Nullable
    MisuseException fault() {
        String name = "@" + target.getSimpleName();
        Method targeted = targeted();
        if (Annotations.featuresIn(target) == 0) {
            return misuse(
                    name + " is no annotation of Galilean, and is composed of none",
                    "Galilean can pass a value only to its own annotations.");
        } else if (Annotations.partsOf(own.getDeclaringClass()).stream()
                .noneMatch(part -> part.annotationType() == target)) {
            return misuse(
                    "@" + own.getDeclaringClass().getSimpleName() + " does not have " + name,
                    "Put " + name + " on it.");
        } else if (targeted == null) {
            List<String> names = Members.methods(target).stream()
                    .map(Method::getName)
                    .sorted()
                    .toList();
            return misuse(
                    name + " has no attribute " + attribute,
                    Spelling.suggest(
                            attribute,
                            names,
                            names.isEmpty() ? "It has none." : "It has " + Spelling.list(names) + "."));
        }
        Type wanted = targeted.getGenericReturnType();
        return fits(own.getGenericReturnType(), wanted)
                ? null
                : misuse(
                        "its type is not that of " + attribute + " in " + name,
                        "Declare it as " + new WantedType(wanted, false) + ".");
    }

    /** Its value in a use of its annotation, as the target takes it. */
    Object valueIn(Annotation use) {
        Object value = AliasedAnnotation.value(use, own.getName());
        Class<?> wanted = requireNonNull(targeted()).getReturnType();
        if (wanted.isArray() && !value.getClass().isArray()) {
            Object array = Array.newInstance(wanted.getComponentType(), 1);
            Array.set(array, 0, value);
            return array;
        }
        return value;
    }

    boolean isGivenIn(Annotation use) {
        return !Objects.deepEquals(AliasedAnnotation.value(use, own.getName()), own.getDefaultValue());
    }

    MisuseException misuse(String cause, String remedy) {
        return new MisuseException("@AliasFor on " + Names.of(own), cause, remedy);
    }

    private @Nullable Method targeted() {
        return Members.methods(target).stream()
                .filter(method -> method.getName().equals(attribute))
                .findFirst()
                .orElse(null);
    }

    private static boolean fits(Type given, Type wanted) {
        Type item = itemOf(given);
        return (WantedType.erased(wanted).isArray() || !WantedType.erased(given).isArray())
                && WantedType.erased(item) == WantedType.erased(itemOf(wanted))
                && WantedType.erased(WantedType.argument(itemOf(wanted), 0))
                        .isAssignableFrom(WantedType.erased(WantedType.argument(item, 0)));
    }

    private static Type itemOf(Type type) {
        return type instanceof GenericArrayType array
                ? array.getGenericComponentType()
                : type instanceof Class<?> plain && plain.isArray() ? plain.getComponentType() : type;
    }
}
