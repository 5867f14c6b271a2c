package dev.galilean.isolation;

import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.junit.Contexts;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.reflect.AnnotationUse;
import dev.galilean.internal.reflect.Annotations;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.reflect.TestScope;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.text.Glob;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * What is asked of the threads of a test or a class.
 *
 * @param overlap what may keep the setting from being carried out; null if that is not where the rules come from
 * @param fails whether a finding is a failure, and not only listed at the end of the run
 */
record ThreadRules(
        boolean uncaught,
        boolean leaks,
        boolean fails,
        List<Glob> ignored,
        @Nullable Overlap overlap) {

    /** Refuses bad settings, and an annotation that cannot be carried out. */
    static ThreadRules of(ExtensionContext context, EngineRun run) {
        ThreadRules bySetting = bySetting(context, run);
        if (!Feature.ISOLATION.isIn(TestScope.features(context))) {
            return bySetting;
        }
        AnnotationUse<WatchThreads> found =
                Annotations.single(levels(context), WatchThreads.class).orElse(null);
        if (found == null) {
            return bySetting;
        }
        List<Glob> ignored = new ArrayList<>(bySetting.ignored);
        for (String name : found.annotation().ignore()) {
            if (name.isBlank()) {
                throw new MisuseException(
                        found.describe("ignore", name),
                        "the name is empty",
                        "Give a thread's name, with * for any text.");
            }
            ignored.add(Glob.parse(name));
        }
        return new ThreadRules(found.annotation().uncaught(), found.annotation().leaks(), true, ignored, null);
    }

    /** Where an annotation that reaches a test or a class can stand, nearest first. */
    static List<? extends AnnotatedElement> levels(ExtensionContext context) {
        return context.getTestMethod().isPresent()
                ? TestScope.of(context).levels()
                : TestScope.levels(Contexts.classes(context));
    }

    boolean watchesAny() {
        return uncaught || leaks;
    }

    boolean ignores(Thread thread) {
        return (overlap != null && overlap.hasHappened())
                || ignored.stream().anyMatch(name -> name.matches(thread.getName()));
    }

    static ThreadRules bySetting(ExtensionContext context, EngineRun run) {
        return run.singleton(ThreadRules.class, unused -> read(context, run));
    }

    private static ThreadRules read(ExtensionContext context, EngineRun run) {
        Settings settings = run.settings();
        String mode = settings.choice(Settings.THREADS, "off", List.of("off", "report", "fail"));
        boolean on = !mode.equals("off");
        return new ThreadRules(
                on,
                on,
                mode.equals("fail"),
                settings.list(Settings.IGNORE_THREADS).stream().map(Glob::parse).toList(),
                on && Contexts.isParallel(context) ? new Overlap(run.session(context), mode) : null);
    }
}
