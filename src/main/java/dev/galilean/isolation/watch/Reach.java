package dev.galilean.isolation.watch;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.bytecode.MethodCode;
import dev.galilean.internal.bytecode.Reference;
import dev.galilean.internal.failure.Throwables;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the tests of one class may use: what their code names, and what the project's classes among those name. */
final class Reach {
    private final ProjectClasses project;
    private final TestNode test;
    private final Set<String> ownClasses = new HashSet<>();
    private final List<MethodCode> ownMethods = new ArrayList<>();
    private final Map<String, Set<String>> constants = new HashMap<>();
    private final Set<String> ofClass;

    Reach(TestNode test, ProjectClasses project) {
        this.project = project;
        this.test = test;
        for (Class<?> outer = test.testClass();
                outer != null;
                outer = Modifier.isStatic(outer.getModifiers()) ? null : outer.getEnclosingClass()) {
            for (Class<?> type = outer; type != null && type != Object.class; type = type.getSuperclass()) {
                ownClasses.add(type.getName());
                ClassFile.of(type).ifPresent(file -> ownMethods.addAll(file.methods()));
            }
        }
        ofClass = widened(widened(ownClasses));
    }

    boolean isFor(TestNode other) {
        return test.testClass() == other.testClass();
    }

    /** The names of classes, and literals. */
    Set<String> ofClass() {
        return ofClass;
    }

    /**
     * The same for one method and the trace of its failure. Of the test's own classes it has only fields, as
     * {@code Class#field}.
     */
    Set<String> ofTest(String method, Throwable failure) {
        Set<String> names = new HashSet<>();
        Set<String> methods = new HashSet<>(Set.of(method));
        for (Throwable link : Throwables.chain(failure)) {
            for (StackTraceElement frame : link.getStackTrace()) {
                if (ownClasses.contains(frame.getClassName())) {
                    methods.add(frame.getMethodName());
                } else if (project.has(frame.getClassName())) {
                    names.add(frame.getClassName());
                }
            }
        }
        Deque<String> toRead = new ArrayDeque<>(methods);
        while (!toRead.isEmpty()) {
            for (Reference target : targetsOf(toRead.remove())) {
                boolean isOwn = ownClasses.contains(target.owner());
                names.add(isOwn ? target.owner() + "#" + target.name() : target.owner());
                if (isOwn && methods.add(target.name())) {
                    toRead.add(target.name());
                }
            }
        }
        Set<String> all = widened(names);
        all.removeAll(ownClasses);
        return all;
    }

    private List<Reference> targetsOf(String method) {
        return ownMethods.stream()
                .filter(code -> code.name().equals(method))
                .flatMap(code -> code.instructions().stream())
                .flatMap(instruction -> Stream.ofNullable(instruction.target()))
                .toList();
    }

    private Set<String> widened(Set<String> names) {
        Set<String> all = new HashSet<>(names);
        for (String name : names) {
            if (ownClasses.contains(name) || project.has(name)) {
                all.addAll(constants.computeIfAbsent(name, unused -> ClassFile.constants(test.loader(), name)));
            }
        }
        return all;
    }
}
