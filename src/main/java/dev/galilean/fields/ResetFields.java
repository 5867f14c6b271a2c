package dev.galilean.fields;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Puts the fields of a {@code PER_CLASS} instance back, after each test, as they were after {@code @BeforeAll}.
 *
 * <p>It restores the fields' values. It also restores one level of the contents of arrays and of the JDK's mutable
 * collections, maps, atomics, string builders and thread-locals, the latter on the test's thread. It leaves
 * {@link Keep}, {@code @RegisterExtension} and synthetic fields alone, and those that Spring or another container
 * injects.
 *
 * <p>These are not restored:
 *
 * <ul>
 *   <li>the state of other objects, except under {@link #staticsOf};
 *   <li>a view such as {@code keySet()} or {@code subList}, unless what it shows is in a field too;
 *   <li>Guava's and Kotlin's own collections, {@code by lazy}, writers and {@code BitSet};
 *   <li>the contents of a mock, a spy, or a subclass that overrides how a collection is read or filled.
 * </ul>
 *
 * <p>It reaches subclasses and {@code @Nested} classes, and the nearest annotation decides. It is an error where it can
 * do nothing, and in a class whose tests run concurrently. It does not guard a static field against other classes that
 * run at the same time.
 *
 * <h2>Rare cases</h2>
 *
 * <ul>
 *   <li>If a restore fails, say on a key that can no longer be hashed, that collection stays as the test left it. The
 *       test fails, and the other fields are restored.
 *   <li>Fields with {@code @Mock}, {@code @InjectMocks} or {@code @TempDir} are filled anew for each test.
 *   <li>What a {@code @OncePer} step does to the fields stays.
 *   <li>A {@code @TestFactory} is reset once, after all its dynamic tests.
 *   <li>In a {@code @ParameterizedClass}, what {@code @BeforeParameterizedClassInvocation} adds lasts for its
 *       invocation. Each invocation returns to the state after the last {@code @BeforeAll} method, but for the fields
 *       that were null then.
 * </ul>
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(FieldCleanupExtension.class)
public @interface ResetFields {
    /** {@return whether the class's static fields, inherited ones too, are reset as well, in either lifecycle} */
    boolean statics() default false;

    /**
     * {@return other classes whose static fields are reset after each test, in either lifecycle} That comes after
     * {@link ExpectCollected} has looked, so it cannot hide a leak. The project's own objects in those fields, such as a
     * singleton or an enum's constant, are restored too, four levels deep. An object that holds a thread, an executor or
     * anything {@code AutoCloseable} is left as it is. It is an error if nothing in a class can be restored.
     *
     * <p>A nested class that holds an instance of the named one counts as a part of it. Both are initialized before the
     * first test, so prepare what they need in {@code @BeforeAll}.
     */
    Class<?>[] staticsOf() default {};
}
