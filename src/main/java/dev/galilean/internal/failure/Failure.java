package dev.galilean.internal.failure;

import dev.galilean.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a test threw, and where.
 *
 * @param member the method or constructor that threw, if it is known
 * @param testClasses the classes that the test runs in, outermost first, if they are known
 */
public record Failure(Origin origin, @Nullable AnnotatedElement member, Throwable thrown, List<Class<?>> testClasses) {
    public Failure(Origin origin, @Nullable AnnotatedElement member, Throwable thrown) {
        this(origin, member, thrown, List.of());
    }

    public Failure in(List<Class<?>> classes) {
        return new Failure(origin, member, thrown, classes);
    }

    /** The places that a failure can come from. */
    public enum Origin {
        CONSTRUCTOR("the constructor", ""),
        BEFORE_ALL("@BeforeAll", ""),
        BEFORE_EACH("@BeforeEach", "SETUP"),
        STEP("@WithSetup step", "SETUP"),
        FACTORY("@TestFactory", "SETUP"),
        BODY("the test", "TEST"),
        THREAD("a thread of the test", "TEST"),
        HOOK("@OnFailure", "TEARDOWN"),
        STEP_CLOSE("closing the result of @WithSetup step", "TEARDOWN"),
        AFTER_EACH("@AfterEach", "TEARDOWN"),
        AFTER_ALL("@AfterAll", ""),
        /** What an engine has reported to the launcher, where the file can still replace it. */
        REPORTED("the engine", ""),
        /** JUnit has this failure already, and lets no extension replace it. */
        ELSEWHERE("JUnit or an extension", "");

        private final String label;

        private final String phase;

        Origin(String label, String phase) {
            this.label = label;
            this.phase = phase;
        }

        /** The name of the phase by which an annotation can cover it; empty if none can. */
        public String phase() {
            return phase;
        }
    }

    /** {@code @BeforeEach ShopTest.open()}. */
    public String place() {
        return member == null ? origin.label : origin.label + " " + Names.of(member);
    }

    /** Whether it has kept the test, or the tests of the class, from starting. */
    public boolean isOfSetup() {
        return switch (origin) {
            case CONSTRUCTOR, BEFORE_ALL, BEFORE_EACH, STEP -> true;
            case REPORTED, ELSEWHERE, BODY -> LifecycleFrames.cameFromSetup(Throwables.unwrap(thrown), testClasses);
            default -> false;
        };
    }
}
