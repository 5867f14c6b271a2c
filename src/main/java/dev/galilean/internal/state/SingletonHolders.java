package dev.galilean.internal.state;

import dev.galilean.internal.reflect.Members;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ModifierSupport;

/** A singleton may stand in a nested class, so that it is made late. That class is often private, and counts as its owner. */
public final class SingletonHolders {
    private SingletonHolders() {}

    /** The class, and those in it that hold an instance of it. */
    public static Stream<Class<?>> with(Class<?> type) {
        return Stream.concat(Stream.of(type), Members.classes(type).stream().filter(nested -> ownerOf(nested) == type));
    }

    /** The class itself if it is no such holder. */
    public static Class<?> ownerOf(Class<?> type) {
        Class<?> outer = type.getDeclaringClass();
        return outer != null
                        && Members.fields(type).stream()
                                .anyMatch(field -> ModifierSupport.isStatic(field) && field.getType() == outer)
                ? outer
                : type;
    }
}
