package dev.galilean.internal.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.Scope;
import dev.galilean.setup.steps.Lifetime;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import kotlin.Metadata;
import kotlin.time.TimeSource;
import org.junit.jupiter.api.Test;

class ReflectionTest {
    /** As Kotlin compiles a companion's internal function with {@code @JvmStatic}. */
    @SuppressWarnings("IdentifierName")
    static class WithCompanion {
        @Metadata(d2 = {"start", "stop"})
        static class Companion {}

        static void start$shop() {}

        static void other$shop() {}

        void stop$shop() {}
    }

    private static List<String> inSource(Class<?> type, String start) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> method.getName().matches(start + "[-$].*"))
                .map(KotlinNames::inSource)
                .distinct()
                .sorted()
                .toList();
    }

    @Test
    void aSuffixIsDroppedOnlyIfKotlinHasDeclaredTheNameWithoutIt() {
        assertThat(inSource(TimeSource.Monotonic.class, "markNow")).containsExactly("markNow");
        assertThat(inSource(WithCompanion.class, "\\w+")).containsExactly("other$shop", "start", "stop$shop");
        assertThat(KotlinNames.isKotlin(TimeSource.class)).isTrue();
        assertThat(KotlinNames.isKotlin(Runnable.class)).isFalse();
    }

    public interface Coded {
        Object getCode();
    }

    @SuppressWarnings("serial")
    public static class Odd extends Exception implements Coded {
        public Boolean isLate() {
            return true;
        }

        public String isNoFlag() {
            return toString();
        }

        public String get() {
            return toString();
        }

        public int getX() {
            return 0;
        }

        public int Size() {
            return hashCode();
        }

        @Override
        public String getCode() {
            return "";
        }
    }

    @Test
    void aPropertyHasAGettersNameAndItsRealType() {
        assertThat(Getters.of(Odd.class)).containsOnlyKeys("late", "x", "code");
        assertThat(Getters.of(Odd.class).get("code").getReturnType()).isEqualTo(String.class);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Bugs.class)
    @ExpectedFailure
    @interface Bug {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface Bugs {
        Bug[] value();
    }

    static class Marked {
        @Bug
        @Bug
        void twice() {}

        void plain(List<String> names) {}
    }

    @Test
    void aScopeIsItsClassesAndItsMethodAndKnowsTheFeaturesInARepeatedAnnotation() throws NoSuchMethodException {
        Method twice = Marked.class.getDeclaredMethod("twice");
        Method plain = Marked.class.getDeclaredMethod("plain", List.class);
        assertThat(Stream.of(Feature.values()).filter(feature -> (Annotations.features(twice) & feature.bit()) != 0))
                .containsExactly(Feature.EXPECTED);
        TestScope scope = new TestScope(List.of(Marked.class), twice);
        assertThat(scope)
                .isEqualTo(new TestScope(List.of(Marked.class), twice))
                .isNotEqualTo(new TestScope(List.of(Marked.class), plain))
                .isNotEqualTo(new TestScope(List.of(Odd.class), twice))
                .doesNotHaveSameHashCodeAs(new TestScope(List.of(Marked.class), plain));
        assertThat(WantedType.argument(plain.getGenericParameterTypes()[0], 1)).isEqualTo(Object.class);
    }

    @Test
    void aConstantOfAnotherCopyIsFoundByItsName() {
        assertThat(SecondCopyTypes.as(Scope.class, Lifetime.RUN)).isEqualTo(Scope.RUN);
    }
}
