package dev.galilean.fields;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.reflect.TestClass;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.state.SingletonHolders;
import dev.galilean.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ModifierSupport;

/**
 * What is to be done with the fields of one test class, checked and read once.
 *
 * @param released the instance fields that an annotation releases
 * @param releasedBySetting those that only the global setting releases
 * @param resetBy the annotation that resets fields, if there is one
 */
record FieldRules(
        List<Field> released,
        List<Field> releasedBySetting,
        List<Field> releasedStatics,
        List<Field> collected,
        @Nullable AnnotationUse<ResetFields> resetBy,
        List<Field> reset,
        List<Field> resetStatics,
        List<Field> otherStatics) {
    // A container replaces these when a test has dirtied its context; putting the old bean back would break it.
    private static final List<String> INJECTING = List.of(
            "org.springframework.",
            "jakarta.inject.",
            "javax.inject.",
            "jakarta.annotation.Resource",
            "javax.annotation.Resource");

    static boolean isResettingAny(ExtensionContext context) {
        List<Class<?>> classes = Contexts.classes(context);
        return TestScope.uses(classes, Feature.FIELDS)
                && !Annotations.nearest(TestScope.levels(classes), ResetFields.class)
                        .isEmpty();
    }

    /** The rules of each of a context's classes, outermost first. */
    static List<FieldRules> of(ExtensionContext context) {
        EngineRun run = EngineRun.of(context);
        List<Class<?>> classes = Contexts.classes(context);
        List<FieldRules> rules = new ArrayList<>(classes.size());
        for (int depth = 1; depth <= classes.size(); depth++) {
            List<Class<?>> chain = classes.subList(0, depth);
            rules.add(run.readOnce(
                    FieldRules.class,
                    chain,
                    () -> read(chain, FieldSettings.of(run).release())));
        }
        return rules;
    }

    /** The static fields of the classes that the annotation names. */
    private static List<Field> otherStatics(AnnotationUse<ResetFields> reset) {
        Set<Field> fields = new LinkedHashSet<>();
        for (Class<?> type : reset.annotation().staticsOf()) {
            List<Field> statics = usable(
                    SingletonHolders.with(type)
                            .flatMap(FieldRules::resettable)
                            .filter(ModifierSupport::isStatic)
                            .filter(field -> field.getDeclaringClass() == type || Members.isOpen(field)),
                    reset,
                    false);
            if (statics.isEmpty()) {
                throw new MisuseException(
                        reset.describe("staticsOf = " + Names.of(type) + ".class"),
                        "that class has no static field to reset",
                        "Take it out, or name the class that has the state.");
            }
            fields.addAll(statics);
        }
        return List.copyOf(fields);
    }

    private static FieldRules read(List<Class<?>> classes, boolean global) {
        Class<?> type = classes.get(classes.size() - 1);
        refuseOnMethods(type);
        List<Class<?>> levels = TestScope.levels(classes);
        AnnotationUse<ReleaseFields> release =
                Annotations.single(levels, ReleaseFields.class).orElse(null);
        AnnotationUse<ResetFields> reset =
                Annotations.single(levels, ResetFields.class).orElse(null);
        Predicate<Field> plain = field -> ModifierSupport.isNotStatic(field) && ModifierSupport.isNotFinal(field);
        return new FieldRules(
                release == null
                        ? List.of()
                        : usable(
                                references(type)
                                        .filter(field -> plain.test(field)
                                                || (release.annotation().finals()
                                                        && ModifierSupport.isNotStatic(field))),
                                release,
                                true),
                release == null && global
                        ? references(type).filter(plain).filter(Members::isOpen).toList()
                        : List.of(),
                release == null || !release.annotation().statics()
                        ? List.of()
                        : usable(
                                references(type)
                                        .filter(field -> ModifierSupport.isStatic(field)
                                                && ModifierSupport.isNotFinal(field)
                                                && field.getDeclaringClass() == type),
                                release,
                                true),
                collected(type),
                reset,
                reset == null ? List.of() : usable(resettable(type).filter(ModifierSupport::isNotStatic), reset, false),
                reset == null || !reset.annotation().statics()
                        ? List.of()
                        : usable(resettable(type).filter(ModifierSupport::isStatic), reset, false),
                reset == null ? List.of() : otherStatics(reset));
    }

    private static Stream<Field> references(Class<?> type) {
        return FieldAccess.unprotected(type).filter(field -> !field.getType().isPrimitive());
    }

    private static Stream<Field> resettable(Class<?> type) {
        return FieldAccess.unprotected(type)
                .filter(field -> Stream.of(Members.annotations(field))
                        .noneMatch(annotation -> INJECTING.stream()
                                        .anyMatch(annotation.annotationType().getName()::startsWith)
                                && !annotation.annotationType().getName().startsWith("org.springframework.lang.")));
    }

    private static List<Field> usable(Stream<Field> fields, AnnotationUse<?> annotation, boolean toWrite) {
        List<Field> list = fields.toList();
        list.forEach(field -> FieldAccess.requireUsable(field, toWrite, annotation.describe()));
        return list;
    }

    private static List<Field> collected(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (AnnotationUse<ExpectCollected> found : Annotations.on(FieldAccess.all(type), ExpectCollected.class)) {
            Field field = (Field) found.element();
            if (field.getType().isPrimitive()) {
                throw new MisuseException(
                        found.describe(),
                        "a field of type " + field.getType() + " holds no object",
                        "Put it on a field of a reference type.");
            }
            if (ModifierSupport.isStatic(field)) {
                throw new MisuseException(
                        found.describe(),
                        "a static field does not end with an instance",
                        "Make it an instance field, in a PER_CLASS class if the tests share it.");
            }
            FieldAccess.requireUsable(field, true, found.describe());
            fields.add(field);
        }
        return fields.stream().distinct().toList();
    }

    /** The compiler prevents this, unless the annotation is inside a composed one. */
    private static void refuseOnMethods(Class<?> type) {
        for (Class<?> each : TestClass.of(type).hierarchy()) {
            for (Class<? extends Annotation> forClasses : List.of(ReleaseFields.class, ResetFields.class)) {
                List<? extends AnnotationUse<?>> found = Annotations.nearest(Members.methods(each), forClasses);
                if (!found.isEmpty()) {
                    throw new MisuseException(
                            found.get(0).describe(), "it has no effect on a method", "Move it to the class.");
                }
            }
        }
    }
}
