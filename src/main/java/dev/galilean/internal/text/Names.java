package dev.galilean.internal.text;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How messages name classes and their members. */
public final class Names {
    /** How the names of Galilean's own threads start. */
    public static final String OWN_THREAD = "galilean-";

    private static final Pattern PACKAGE =
            Pattern.compile("(?m)^[\\ufeff \\t]*+package\\s++([\\p{javaJavaIdentifierPart}.`]++)");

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

    public static String topLevel(String className) {
        int dollar = className.indexOf('$');
        return dollar < 0 ? className : className.substring(0, dollar);
    }

    /** Empty for a class in the unnamed package. */
    public static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }

    public static String withoutPackage(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** The package that a source file in Java, Kotlin, Groovy or Scala declares. */
    public static String packageIn(String source) {
        Matcher declared = PACKAGE.matcher(source);
        return declared.find() ? declared.group(1).replace("`", "") : "";
    }

    /** {@code 1 test} or {@code 2 tests}. */
    public static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
