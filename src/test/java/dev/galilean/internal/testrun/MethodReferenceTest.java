package dev.galilean.internal.testrun;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.WithSetup;
import dev.galilean.testkit.OtherPackage;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.Vector;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of several methods of one name an annotation means. */
@SuppressWarnings("ClassCanBeStatic")
class MethodReferenceTest {
    static class Base {
        void overridden() {}

        void overloaded() {}

        private void own() {}

        static void fixed() {}
    }

    static class Sub extends Base {
        @Override
        void overridden() {}

        void overloaded(int times) {}

        void own() {}

        static void fixed() {}
    }

    static class Namesake extends OtherPackage {
        void same() {}
    }

    @SuppressWarnings("serial")
    static class Items extends ArrayList<String> {
        @Override
        public void trimToSize() {}

        @Override
        protected void removeRange(int from, int to) {}
    }

    static class Outer {
        void step() {}

        abstract class Contract {}

        class Within extends Contract {
            void step() {}
        }

        static class Middle {
            abstract static class Deep {}
        }

        class BelowDeep extends Middle.Deep {
            void step() {}
        }

        class Elsewhere extends Base {
            void step() {}
        }
    }

    private static Class<?> owner(String name, Class<?> carrier, Class<?>... classes) {
        return MethodReference.find(name, carrier, List.of(classes), "it", method -> "")
                .method()
                .getDeclaringClass();
    }

    @Test
    void anOverrideIsCalledAndAMereNamesakeIsNot() {
        assertThat(owner("overridden", Base.class, Sub.class)).isEqualTo(Sub.class);
        assertThat(Stream.of("overloaded", "own", "fixed"))
                .allMatch(name -> owner(name, Base.class, Sub.class) == Base.class);
        assertThat(owner("same", OtherPackage.class, Namesake.class)).isEqualTo(OtherPackage.class);
        assertThat(Stream.of("trimToSize", "removeRange"))
                .allMatch(name -> owner(name, ArrayList.class, Items.class) == Items.class);
    }

    @Test
    void theClassesAroundTheCarrierComeBeforeItsSubclass() {
        assertThat(owner("step", Outer.Contract.class, Outer.class, Outer.Within.class))
                .isEqualTo(Outer.class);
        assertThat(owner("step", Outer.Middle.Deep.class, Outer.class, Outer.BelowDeep.class))
                .isEqualTo(Outer.class);
        assertThat(owner("step", Base.class, Outer.class, Outer.Elsewhere.class))
                .isEqualTo(Outer.Elsewhere.class);
    }

    @Test
    void aTopLevelClassIsSearchedFromItsCarrierDown() {
        assertThat(owner("peek", Vector.class, Stack.class)).isEqualTo(Stack.class);
        assertThat(owner("same", OtherPackage.class, OtherPackage.class)).isEqualTo(OtherPackage.class);
    }

    @Test
    void theOutermostClassIsNoExceptionToTheseRules(@TempDir Path folder) throws Exception {
        try (URLClassLoader loader = Sources.compile(folder, Map.of("p", """
                class Top { private void step() {} }
                class Below extends Top { void step() {} }
                class Around { void step() {} abstract class Contract {} class Within extends Contract { void step() {} } }
                """))) {
            Class<?> top = loader.loadClass("p.Top");
            assertThat(owner("step", top, loader.loadClass("p.Below"))).isEqualTo(top);
            Class<?> around = loader.loadClass("p.Around");
            assertThat(owner(
                            "step", loader.loadClass("p.Around$Contract"), around, loader.loadClass("p.Around$Within")))
                    .isEqualTo(around);
        }
    }

    @Test
    void aFunctionOfKotlinsGoesByEitherOfItsNames() {
        assertThat(Stream.of("trackConditionalCacheHit", "trackConditionalCacheHit$okhttp"))
                .allMatch(name -> owner(name, okhttp3.Cache.class, okhttp3.Cache.class) == okhttp3.Cache.class);
    }

    @WithSetup("seed")
    static class Seeded {
        private void seed() {
            log("base seeds");
        }

        void open() {
            log("base opens");
        }

        boolean needed() {
            return true;
        }

        @AfterEach
        @OnlyFor(when = "needed")
        void check() {
            log("checked");
        }
    }

    @WithSetup({"open", "onlyBelow"})
    abstract static class Opening extends Seeded {}

    static class Lowest extends Opening {
        void seed() {
            log("sub seeds");
        }

        @Override
        void open() {
            log("sub opens");
        }

        @Nested
        class Inner {
            void seed() {
                log("inner seeds");
            }

            void open() {
                log("inner opens");
            }

            void onlyBelow() {
                log("found below");
            }

            boolean needed() {
                return false;
            }

            @Test
            @WithSetup("seed")
            void test() {}
        }
    }

    @Test
    void aNameIsLookedUpFromTheClassThatCarriesTheAnnotation() {
        run(Lowest.class)
                .assertOutcomes("Inner.test passed")
                .assertCalls("base seeds", "sub opens", "found below", "inner seeds", "checked");
    }
}
