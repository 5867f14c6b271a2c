package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.fail;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asking for a value starts the step that makes it. */
class AskedStepsTest {
    record Owner(String name) implements AutoCloseable {
        @Override
        public void close() {
            log("close " + name);
        }
    }

    record Pet(Owner owner) implements AutoCloseable {
        @Override
        public void close() {
            log("close pet");
        }
    }

    abstract static class Clinic {
        Owner owner() {
            log("owner");
            return new Owner("Ann");
        }

        Owner vet() {
            log("vet");
            return new Owner("Bob");
        }

        Pet pet(@FromSetup Owner owner) {
            log("pet of " + owner.name());
            return new Pet(owner);
        }
    }

    static class ByParameter extends Clinic {
        @Test
        void test(@FromSetup Pet pet, @FromSetup Owner owner) {
            assertSame(owner, pet.owner());
        }
    }

    static class ByName extends Clinic {
        @Test
        void test(@FromSetup("pet") Pet any) {}
    }

    static class Listed extends Clinic {
        @Test
        @WithSetup("pet")
        void test() {}
    }

    static class ListedTooLate extends Clinic {
        @Test
        @WithSetup({"pet", "owner"})
        void test() {}
    }

    @ParameterizedTest
    @ValueSource(classes = {ByParameter.class, ByName.class, Listed.class, ListedTooLate.class})
    void eachStepRunsOnceAndIsClosedInReverse(Class<?> fixture) {
        Engine.run(fixture).assertOutcomes("test passed").assertCalls("owner", "pet of Ann", "close pet", "close Ann");
    }

    static class GivenAlready extends Clinic {
        AutoCloseable someone() {
            return new Owner("Cat");
        }

        @Test
        @WithSetup("vet")
        void a(@FromSetup Pet pet) {}

        @Test
        @WithSetup("someone")
        void b(@FromSetup Pet pet) {}
    }

    @Test
    void aValueThatAnEarlierStepGivesStartsNothing() {
        Engine.run(GivenAlready.class)
                .assertCalls("vet", "pet of Bob", "close pet", "close Bob", "pet of Cat", "close pet", "close Cat");
    }

    static class ListsASharedStepLast {
        @OncePer(Scope.CLASS)
        static Owner owner() {
            return new Owner("Eve");
        }

        @OncePer(Scope.CLASS)
        static Owner guest() {
            return new Owner("Fay");
        }

        void greet(@FromSetup Owner owner) {
            log("hello " + owner.name());
        }

        @Test
        @WithSetup({"greet", "guest"})
        void test() {}
    }

    @Test
    void aSharedStepGivesItsValueWhereverItIsListed() {
        Engine.run(ListsASharedStepLast.class).assertCalls("hello Fay", "close Fay");
    }

    static class NotAsking extends Clinic {
        @Test
        void test(@FromSetup Optional<Owner> owner, @FromSetup("vet") Optional<Owner> vet) {
            fail(owner + " " + vet);
        }

        @OnFailure
        void hook(@FromSetup("pet") Optional<Pet> pet) {
            log("hook " + pet);
        }

        @AfterEach
        void after(@FromSetup Owner owner) {
            log("after");
        }
    }

    @Test
    void anOptionalAHookAndATeardownStartNothing() {
        assertThat(Engine.run(NotAsking.class)
                        .assertCalls("hook Optional.empty")
                        .thrown())
                .hasMessage("Optional.empty Optional.empty");
    }

    static class Misused extends Clinic {
        String hen(@FromSetup("egg") int egg) {
            return "";
        }

        int egg(@FromSetup String hen) {
            return 0;
        }

        @OncePer(Scope.CLASS)
        void notStatic() {}

        @Test
        void failsInACycle(@FromSetup String hen) {}

        @Test
        void failsForAMisspeltName(@FromSetup("ownr") Owner any) {}

        @Test
        void failsForAMethodOfAnotherType(@FromSetup String owner) {}

        @Test
        @WithSetup("notStatic")
        void failsForItsStep() {}

        @Test
        void passes(@FromSetup Owner owner) {}
    }

    @Test
    void misuseFailsOnlyTheTestsThatNeedTheStep() {
        Results results = Engine.run(Misused.class).assertAsNamed(5).assertCalls("owner", "close Ann");

        assertThat(results.thrown("failsInACycle")).hasMessageContaining("in a cycle, hen -> egg -> hen");
        assertThat(results.thrown("failsForAMisspeltName")).hasMessageContaining("Did you mean \"owner\"?");
        assertThat(results.thrown("failsForAMethodOfAnotherType")).hasMessageContaining("no step returns a String");
    }

    static class Fixtures {
        @OncePer(Scope.CLASS)
        static Owner owner() {
            log("shared owner");
            return new Owner("Dan");
        }

        static Pet pet(@FromSetup Owner owner) {
            return new Pet(owner);
        }
    }

    static class Elsewhere {
        @RepeatedTest(2)
        void test(@FromSetup("dev.galilean.setup.AskedStepsTest$Fixtures#pet") Pet pet) {}
    }

    @Test
    void aStepOfAnotherClassFindsItsNeighbours() {
        Engine.run(Elsewhere.class).assertCalls("shared owner", "close pet", "close pet", "close Dan");
    }

    static class WithAFolder {
        static Path made;

        @OncePer(Scope.CLASS)
        static String name() {
            return "rates.txt";
        }

        @OncePer(Scope.CLASS)
        static Path rates(@TempDir Path folder, @FromSetup String name, TestInfo info) throws IOException {
            log("once for " + info.getTestMethod());
            made = folder;
            return Files.writeString(folder.resolve(name), "20");
        }

        @OncePer(Scope.RUN)
        static Path lasting(@TempDir Path folder) {
            return folder;
        }

        @OncePer(Scope.CLASS)
        static int unknown(Thread thread) {
            return 0;
        }

        @Test
        void passesFirst(@FromSetup Path rates) {
            assertThat(rates).hasContent("20");
        }

        @Test
        void passesLater(@FromSetup Path rates) {
            assertThat(rates).hasContent("20");
        }

        @Test
        void failsAsItsFolderWouldBeGone(@FromSetup Path lasting) {}

        @Test
        void failsForAParameterThatNobodyResolves(@FromSetup int unknown) {}
    }

    static class ClosesInItsFolder {
        @OncePer(Scope.CLASS)
        static AutoCloseable store(@TempDir Path folder) {
            return () -> log("outer " + Files.exists(folder));
        }

        @Test
        void test(@FromSetup AutoCloseable store) {}

        @Nested
        class Inner {
            @OncePer(Scope.CLASS)
            static AutoCloseable index(@TempDir Path folder) {
                return () -> log("inner " + Files.exists(folder));
            }

            @Test
            void test(@FromSetup AutoCloseable index) {}
        }
    }

    @Test
    void aValueIsClosedBeforeItsFolderIsDeleted() {
        Engine.withOnlyTheDependency()
                .with("junit.jupiter.extensions.autodetection.enabled", true)
                .throughLauncher(ClosesInItsFolder.class)
                .assertCalls("inner true", "outer true");
    }

    @Test
    void aSharedStepTakesWhatABeforeAllMethodCould() {
        Results results = Engine.withOnlyTheDependency()
                .throughLauncher(WithAFolder.class)
                .assertAsNamed(4)
                .assertCalls("once for Optional.empty");

        assertThat(WithAFolder.made).doesNotExist();
        assertThat(results.thrown("failsAsItsFolderWouldBeGone")).hasMessageContaining("Use Scope.CLASS");
        assertThat(results.thrown("failsForAParameterThatNobodyResolves"))
                .hasMessageContaining("a @BeforeAll method of the class could not take these parameters");
    }
}
