package dev.galilean.details;

import dev.galilean.details.values.ValueText;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.text.PlainText;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Finds the arguments that were wrapped in JUnit's {@code Named}, which may be to keep a secret out of reports. JUnit
 * hands extensions only the payloads; but its default display name shows each argument, or else its name.
 */
final class NamedArguments {
    private static final int COMPARED = 40;
    private static final Pattern PLAIN_SOURCE =
            Pattern.compile("(Csv|CsvFile|Value|Enum|Null|Empty|NullAndEmpty)Sources?|ArgumentsSources?");

    private NamedArguments() {}

    /** The arguments of an invocation, with each that was wrapped replaced by its name. */
    static List<Object> replace(List<Object> arguments, ExtensionContext invocation) {
        List<String> shown = List.of(
                invocation.getDisplayName().replaceFirst("^\\[\\d+] ", "").split(", ", -1));
        // With fewer, the whole set of arguments has a name.
        if (!mayHaveNames(invocation) || shown.size() < arguments.size()) {
            return arguments;
        }
        String all = displayed(invocation);
        List<Object> replaced = new ArrayList<>();
        for (Object argument : arguments) {
            ValueText.Named named = (ValueText.Named) argument;
            String name = shown.size() == arguments.size()
                    ? shown.get(replaced.size())
                            .replaceFirst("^" + Pattern.quote(named.name()) + " ?= ?", "")
                            .replace("\"", "")
                    : "";
            replaced.add(isShownIn(all, named.value()) ? argument : new Name(name));
        }
        return replaced;
    }

    /** The arguments without each text that the display name leaves out, be it through a pattern or through a name. */
    static List<Object> hideTexts(List<Object> arguments, ExtensionContext invocation) {
        String displayed = displayed(invocation);
        return arguments.stream()
                .map(argument -> argument instanceof ValueText.Named named
                                && (named.value() instanceof CharSequence || named.value() instanceof char[])
                                && !isShownIn(displayed, named.value(), invocation)
                        ? new ValueText.Named(named.name(), new Unnamed())
                        : argument)
                .toList();
    }

    private static boolean isShownIn(String displayed, Object text, ExtensionContext invocation) {
        String raw = text instanceof char[] chars ? String.valueOf(chars) : text.toString();
        return letters(raw).isEmpty()
                ? raw.isBlank() || invocation.getDisplayName().contains(raw)
                : isShownIn(displayed, raw);
    }

    private static String displayed(ExtensionContext invocation) {
        return letters(
                invocation.getDisplayName().replaceFirst("^\\[\\d+] ", "").replaceAll("\\\\[nrt]|<CR>|<LF>", ""));
    }

    /** What stands for an argument that the display name leaves out. */
    private static final class Unnamed {
        @Override
        public String toString() {
            return "(not in the test's name)";
        }
    }

    private record Name(String name) {
        @Override
        public String toString() {
            return name.isEmpty() ? "(named)" : "(named " + name + ")";
        }
    }

    private static boolean isShownIn(String displayed, @Nullable Object value) {
        try {
            String text = letters(
                    value instanceof Class<?> type ? type.getName() : Arrays.deepToString(new Object[] {value}));
            return displayed.contains(text.substring(0, Math.min(COMPARED, text.length())));
        } catch (RuntimeException | StackOverflowError brokenToString) {
            return true;
        }
    }

    private static boolean mayHaveNames(ExtensionContext invocation) {
        AnnotatedElement template = invocation
                .getTestMethod()
                .<AnnotatedElement>map(method -> method)
                .orElseGet(invocation::getRequiredTestClass);
        boolean defaultName = false;
        boolean ownSource = false;
        for (AnnotationUse<Annotation> use : Annotations.on(template, Annotation.class)) {
            String type = use.annotation().annotationType().getSimpleName();
            if (type.equals("ParameterizedTest") || type.equals("ParameterizedClass")) {
                defaultName =
                        new LibraryObject(use.annotation()).call("name").text().equals("{default_display_name}");
            }
            ownSource |= type.endsWith("Source")
                    && (!PLAIN_SOURCE.matcher(type).matches() || (type.equals("ArgumentsSource") && use.isDirect()));
        }
        return defaultName
                && ownSource
                && invocation
                        .getConfigurationParameter("junit.jupiter.params.displayname.default")
                        .isEmpty();
    }

    private static String letters(String text) {
        return PlainText.start(text, 100_000).replaceAll("[^\\p{L}\\p{N}]+", "");
    }
}
