package dev.galilean.details;

import static java.util.Objects.requireNonNull;

import dev.galilean.internal.failure.Headline;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.SecondCopyTypes;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** What the {@link FailureDetails} annotations around a failure ask for. */
record Options(List<String> context, List<ExceptionDescriber<?>> describers, boolean inMessage) {
    static final Options NONE = new Options(List.of(), List.of(), false);

    private static final List<Class<? extends Annotation>> LIFECYCLE =
            List.of(BeforeEach.class, AfterEach.class, BeforeAll.class, AfterAll.class);

    static Options ofTest(TestScope scope, EngineRun run) {
        return run.readOnce(Options.class, scope, () -> {
            for (AnnotationUse<FailureDetails> found : scope.onHelpers(FailureDetails.class)) {
                if (LIFECYCLE.stream().noneMatch(role -> AnnotationSupport.isAnnotated(found.element(), role))) {
                    throw new MisuseException(
                            found.describe(),
                            "this is neither a test nor a lifecycle method, so the annotation can have no effect",
                            "Move it to one, or to the class.");
                }
                of(List.of(found.element()), run);
            }
            return of(scope.levels(), run);
        });
    }

    /** @param levels nearest first */
    static Options of(List<? extends AnnotatedElement> levels, EngineRun run) {
        Options options = NONE;
        for (AnnotatedElement level : levels) {
            List<AnnotationUse<FailureDetails>> annotations = Annotations.on(level, FailureDetails.class);
            if (!annotations.isEmpty()) {
                options = options.within(run.readOnce(Options.class, level, () -> read(annotations)));
            }
        }
        return options;
    }

    /** The context reads from the outside in; describers are tried from the inside out. */
    Options within(Options outer) {
        return new Options(
                Stream.concat(outer.context.stream(), context.stream())
                        .distinct()
                        .toList(),
                Stream.concat(describers.stream(), outer.describers.stream()).toList(),
                inMessage || outer.inMessage);
    }

    /** Sorted, so that the order of annotations in one place does not matter. */
    private static Options read(List<AnnotationUse<FailureDetails>> annotations) {
        Set<String> context = new TreeSet<>();
        Map<String, ExceptionDescriber<?>> describers = new TreeMap<>();
        boolean inMessage = false;
        for (AnnotationUse<FailureDetails> found : annotations) {
            context.add(found.annotation().value().strip());
            inMessage |= found.annotation().inMessage();
            for (Class<? extends ExceptionDescriber<?>> type :
                    found.annotation().describers()) {
                describers.put(type.getName(), create(type, found));
            }
        }
        context.remove("");
        return new Options(List.copyOf(context), List.copyOf(describers.values()), inMessage);
    }

    private static ExceptionDescriber<?> create(Class<?> type, AnnotationUse<?> found) {
        try {
            ExceptionDescriber<?> describer =
                    SecondCopyTypes.as(ExceptionDescriber.class, ReflectionSupport.newInstance(type));
            requireNonNull(describer.type(), "type() returned null");
            return describer;
        } catch (Throwable thrown) {
            ThrowableKinds.rethrowIfFatal(thrown);
            throw new MisuseException(
                            found.describe("describers = " + type.getSimpleName() + ".class"),
                            "it cannot be created: " + Headline.of(thrown),
                            "Make it a top-level or static class with a constructor that takes nothing.")
                    .causedBy(thrown);
        }
    }
}
