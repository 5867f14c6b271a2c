package dev.galilean.internal.text;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.stream.Stream;

/** How messages name classes and their members. */
public final class Names {
    /** How the names of Galilean's own threads start. */
    public static final String OWN_THREAD = "galilean-";

    private Names() {}

    /** {@code ShopTest}, {@code ShopTest.checksOut(int)} or {@code ShopTest.browser}. */
    public static String of(AnnotatedElement element) {
        if (element instanceof Class<?> type) {
            return type.getSimpleName().isEmpty() ? type.getName() : type.getSimpleName();
        }
        if (element instanceof Parameter parameter) {
            return "a parameter of " + of(parameter.getDeclaringExecutable());
        }
        Member member = (Member) element;
        String name = of(member.getDeclaringClass()) + (member instanceof Constructor<?> ? "" : "." + member.getName());
        return member instanceof Executable executable
                ? name
                        + Stream.of(executable.getParameterTypes())
                                .map(Class::getSimpleName)
                                .collect(joining(", ", "(", ")"))
                : name;
    }
}
