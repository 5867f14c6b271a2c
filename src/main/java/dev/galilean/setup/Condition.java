package dev.galilean.setup;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.KotlinNames;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.testrun.When;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Spelling;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@link OnlyFor} or {@link NotFor}, checked.
 *
 * @param excludes whether it is a {@code NotFor}
 */
record Condition(
        boolean excludes,
        List<Class<? extends Annotation>> annotations,
        List<String> tags,
        List<Glob> tests,
        @Nullable When when) {
    /** The conditions on a method, those that exclude first. */
    static List<Condition> on(Method method, List<Class<?>> classes) {
        List<Condition> conditions = new ArrayList<>();
        for (AnnotationUse<NotFor> found : Annotations.on(method, NotFor.class)) {
            NotFor a = found.annotation();
            conditions.add(new Condition(
                            true,
                            List.of(a.value()),
                            tags(a.tags(), found),
                            globs(a.tests()),
                            when(a.when(), found, classes))
                    .checked(found, classes));
        }
        for (AnnotationUse<OnlyFor> found : Annotations.on(method, OnlyFor.class)) {
            OnlyFor a = found.annotation();
            conditions.add(new Condition(
                            false,
                            List.of(a.value()),
                            tags(a.tags(), found),
                            globs(a.tests()),
                            when(a.when(), found, classes))
                    .checked(found, classes));
        }
        return conditions;
    }

    /** Whether the method may run for this test. */
    boolean allows(TestRun testRun) {
        return isMetBy(testRun) != excludes;
    }

    private boolean isMetBy(TestRun testRun) {
        TestScope scope = testRun.scope();
        return annotations.stream()
                        .anyMatch(type ->
                                !Annotations.nearest(scope.levels(), type).isEmpty())
                || (!tags.isEmpty()
                        && !Collections.disjoint(tags, testRun.host().context().getTags()))
                || tests.stream().anyMatch(glob -> KotlinNames.matches(scope.method(), glob::matches))
                || (when != null && when.holds(testRun, List.of()));
    }

    private Condition checked(AnnotationUse<?> found, List<Class<?>> classes) {
        if (annotations.isEmpty() && tags.isEmpty() && tests.isEmpty() && when == null) {
            throw new MisuseException(
                    found.describe(), "it has no condition", "Give it annotations, tags, tests or when.");
        }
        annotations.forEach(type -> TestParameter.requireRuntimeRetention(type, found.describe()));
        // A base class may name tests that only some of its subclasses have.
        Class<?> declaring = ((Method) found.element()).getDeclaringClass();
        if (!tests.isEmpty() && classes.contains(declaring)) {
            List<Method> methods = TestClass.withNested(declaring).stream()
                    .flatMap(type -> TestClass.tests(type).stream())
                    .toList();
            List<String> names = methods.stream().map(KotlinNames::inSource).toList();
            for (Glob glob : tests) {
                if (methods.stream().noneMatch(method -> KotlinNames.matches(method, glob::matches))) {
                    throw new MisuseException(
                            found.describe("tests", glob.toString()),
                            "no test of " + Names.of(declaring) + " has such a name",
                            Spelling.suggest(glob.toString(), names, "Its tests are " + Spelling.list(names) + "."));
                }
            }
        }
        return this;
    }

    private static List<String> tags(String[] tags, AnnotationUse<?> found) {
        for (String tag : tags) {
            if (tag.isBlank()
                    || tag.strip().chars().anyMatch(c -> Character.isWhitespace(c) || ",()&|!".indexOf(c) >= 0)) {
                throw new MisuseException(
                        found.describe("tags", tag),
                        "no test can have such a tag",
                        "Give each tag by itself; expressions are not supported.");
            }
        }
        return Stream.of(tags).map(String::strip).toList();
    }

    private static List<Glob> globs(String[] patterns) {
        return Stream.of(patterns).map(Glob::parse).toList();
    }

    private static @Nullable When when(String name, AnnotationUse<?> found, List<Class<?>> classes) {
        return name.isEmpty() ? null : When.find(name, found, classes, null);
    }
}
