package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.Selector;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.AnyEngine;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.Names;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds out, from the class path, which tests there are that a selector may name, for any engine. */
final class TestInventory {

    /**
     * A method or a field of a class.
     *
     * @param names its own, and the one with its declaring class in front
     */
    record TestMember(List<String> names, List<String> parameterTypes, boolean isTest) {
        boolean isNamedBy(Selector selector) {
            return names.stream().anyMatch(name -> selector.names(name, parameterTypes));
        }
    }

    private final ClassLoader loader = Settings.classLoader();
    private final Map<String, Optional<Class<?>>> classes = new HashMap<>();
    private final Map<Class<?>, Map<String, List<TestMember>>> members = new HashMap<>();

    private @Nullable SourceFiles sources;
    private final Map<String, List<String>> classesByPackage = new HashMap<>();

    /** The class that a selector's name stands for; nothing if it is not on this class path. */
    Optional<Class<?>> find(String name) {

        return classes.computeIfAbsent(name, this::search);
    }

    /** Whether tests without a class, such as Cucumber's scenarios, can be in a file of this name. */
    boolean hasFile(String name) {
        return loader.getResource(name) != null
                || new File(Settings.workingDirectory().toFile(), name).isFile();
    }

    /**
     * For a class that is not on the class path: whether it was this module's, and is deleted. Otherwise it may only be
     * missing from this run, as under another profile or in another source set.
     */
    boolean hasLostItsSource(String className) {
        sources =
                sources == null ? SourceFiles.below(Settings.workingDirectory().resolve("src")) : sources;
        String outermost = className.split("\\$", -1)[0];
        String simpleName = find(outermost).isEmpty()
                ? Names.withoutPackage(outermost)
                : className.substring(className.lastIndexOf('$') + 1);
        return sources.lack(Names.packageOf(outermost), simpleName);
    }

    boolean hasTest(Class<?> type, Selector selector) {
        return selector.method() == null || members(type, selector).anyMatch(TestMember::isTest);
    }

    /** Those that the selector's method part names. */
    Stream<TestMember> members(Class<?> type, Selector selector) {
        Glob method = selector.method();
        Map<String, List<TestMember>> byName = members.computeIfAbsent(type, TestInventory::read);
        Stream<TestMember> found = method != null && method.isLiteral()
                ? byName.getOrDefault(method.prefix(), List.of()).stream()
                : byName.values().stream().flatMap(List::stream).distinct();
        return found.filter(member -> method == null || member.isNamedBy(selector));
    }

    /** The names of the classes in a package and below it, without loading any. */
    List<String> classNames(String packageName) {
        return classesByPackage.computeIfAbsent(packageName, TestInventory::listClasses);
    }

    private static List<String> listClasses(String packageName) {
        List<String> names = new ArrayList<>();
        try {
            ReflectionSupport.findAllClassesInPackage(packageName, type -> false, name -> !names.add(name));
        } catch (JUnitException noPackageName) {
            return List.of();
        }
        return names;
    }

    private Optional<Class<?>> search(String name) {
        Optional<Class<?>> direct = load(name);
        // A nested class that is inherited goes by the name of the subclass that it runs in.
        int qualified = name.lastIndexOf('$', name.lastIndexOf('.'));
        int dollar = name.lastIndexOf('$');
        if (direct.isPresent() || dollar <= 0 || name.length() > 2000) {
            return direct;
        }
        Optional<Class<?>> inherited = search(name.substring(0, dollar))
                .flatMap(outer -> TestClass.withNested(outer).stream()
                        .filter(nested ->
                                nested != outer && nested.getSimpleName().equals(name.substring(dollar + 1)))
                        .findFirst());
        return inherited.or(() -> qualified <= 0 ? Optional.empty() : load(name.substring(qualified + 1)));
    }

    private Optional<Class<?>> load(String name) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    /** Unlike {@link Members}, this throws if a signature cannot be linked: a test must not be taken for gone then. */
    private static Map<String, List<TestMember>> read(Class<?> type) {
        Set<TestMember> all = new LinkedHashSet<>();
        Set<List<Object>> signatures = new HashSet<>();
        for (Class<?> each : TestClass.of(type).hierarchy()) {
            for (Method method : each.isInterface() ? each.getMethods() : each.getDeclaredMethods()) {
                List<String> types = Stream.of(method.getParameterTypes())
                        .map(Class::getTypeName)
                        .toList();
                boolean overridden = !signatures.add(List.of(method.getName(), types));
                String feature = spockFeature(method);
                all.add(
                        feature != null
                                ? new TestMember(List.of(feature), List.of(), true)
                                : new TestMember(
                                        List.of(method.getName(), each.getName() + "." + method.getName()),
                                        types,
                                        !method.isSynthetic()
                                                && (!overridden || !Modifier.isPublic(method.getModifiers()))
                                                && AnyEngine.isTest(method)));
            }
            for (Field field : Members.fields(each)) {
                if (AnyEngine.isTest(field)) {
                    all.add(new TestMember(List.of(field.getName()), List.of(), true));
                }
            }
        }
        Map<String, List<TestMember>> byName = new HashMap<>();
        all.forEach(member -> member.names()
                .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(member)));
        return byName;
    }

    /** Spock renames a feature's method, and keeps the name in an annotation. */
    private static @Nullable String spockFeature(Method method) {
        return Annotations.named(method, "org.spockframework.runtime.model.FeatureMetadata")
                .map(annotation -> new LibraryObject(annotation).call("name").text())
                .orElse(null);
    }

    /** Asks something of classes. One that exists but cannot be linked gets the answer that changes nothing in the file. */
    static boolean ask(boolean ifUnreadable, BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (LinkageError cannotBeRead) {
            return ifUnreadable;
        }
    }
}
