package dev.galilean;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.galilean.internal.reflect.ClassCache;
import dev.galilean.internal.reflect.Feature;
import dev.galilean.internal.state.HotSpot;
import java.io.IOException;
import java.lang.annotation.Target;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.Extension;

@Tag("structure")
class ArchitectureTest {
    private static final URL LOCATION =
            Galilean.class.getProtectionDomain().getCodeSource().getLocation();
    private static final List<String> FEATURES =
            List.of("expected", "setup", "details", "fields", "thrown", "isolation");

    private static JavaClasses jar;
    private static ModuleDescriptor module;

    @BeforeAll
    static void read() throws URISyntaxException {
        jar = new ClassFileImporter().importPath(Path.of(LOCATION.toURI()));
        module = ModuleFinder.of(Path.of(LOCATION.toURI()))
                .find("dev.galilean")
                .orElseThrow()
                .descriptor();
    }

    @Test
    void featuresAreUsedOnlyByThemselvesAndByWhatRegistersThem() {
        for (String feature : FEATURES) {
            String own = "dev.galilean." + feature + "..";
            classes()
                    .that()
                    .resideInAPackage(own)
                    .should()
                    .onlyHaveDependentClassesThat()
                    .resideInAnyPackage(own, "dev.galilean", "dev.galilean.launch..")
                    .check(jar);
        }
    }

    @Test
    void nothingElseIsNeededAtRunTime() {
        classes()
                .that()
                .haveNameNotMatching(
                        ".*\\.(MavenExtension|SurefireOptions|ModuleSettings|BuildCache|SecurityDefaults|CallAssert|SoftFailures\\$WithAssertJ|Holders\\$Diagnostics|HotSpot)")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.galilean..",
                        "java..",
                        "org.junit.jupiter.api..",
                        "org.junit.platform..",
                        "org.opentest4j",
                        "org.objectweb.asm..",
                        "com.github.difflib..",
                        "com.google.gson",
                        "com.google.gson.stream",
                        "org.jspecify..",
                        "")
                .check(jar);
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(launch(er)?\\..*|\\w+Listener|\\w+Follower|Rerun|Job|PlanNodes).*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit.platform.launcher..", "org.junit.platform.engine..")
                .check(jar);
    }

    @Test
    void noTextInTheSourceNamesOneOfOurTypes() throws IOException {
        Pattern named = Pattern.compile("\"dev[./]galilean([./][a-z]+)*[./][A-Z]");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(named.matcher(Files.readString(file)).find())
                        .as(file.toString())
                        .isFalse();
            }
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.galilean.(**)").should().beFreeOfCycles().check(jar);
    }

    @Test
    void theManualListsEveryPackageAndTheFeaturesInTheirOrder() throws IOException {
        String manual = Files.readString(Path.of("docs/architecture.md"));
        assertThat(manual)
                .contains(jar.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.equals("dev.galilean"))
                        .map(name -> "`" + name.substring("dev.galilean.".length()) + "`")
                        .toList());
        assertThat(Pattern.compile("(?m)^\\d\\. `(\\w+)`")
                        .matcher(manual)
                        .results()
                        .map(step -> step.group(1).toUpperCase(Locale.ROOT)))
                .containsExactlyElementsOf(Stream.of(Feature.values())
                        .filter(feature -> feature != Feature.FIELDS)
                        .map(Feature::name)
                        .toList());
    }

    @Test
    void theSummaryAndTheReportsNeedNoClassOfJUnits() {
        noClasses()
                .that()
                .resideInAPackage("dev.galilean.expected.report")
                .or()
                .haveSimpleName("ReportCommand")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("org.junit..", "org.opentest4j")
                .check(jar);
    }

    @Test
    void theHeapReaderKnowsNothingOfJUnit() {
        classes()
                .that()
                .resideInAPackage("dev.galilean.fields.heap")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "dev.galilean.fields.heap", "java..", "com.sun.management", "org.jspecify..", "")
                        .or(JavaClass.Predicates.equivalentTo(HotSpot.class)))
                .check(jar);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(jar).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    @Test
    void theModuleAndTheClassPathProvideTheSameServices() throws IOException {
        assertThat(module.provides()).hasSize(5);
        for (ModuleDescriptor.Provides provides : module.provides()) {
            assertThat(Files.readAllLines(Path.of("src/main/resources/META-INF/services", provides.service())))
                    .isEqualTo(provides.providers());
        }
    }

    /** What is listed here is a promise: lines may be added, but none changed or removed. */
    @Test
    void thePublicSurfaceIsExactlyThePromisedOne() throws IOException {
        Set<String> exported = module.exports().stream()
                .filter(each -> !each.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
        List<String> surface = jar.stream()
                .filter(type -> exported.contains(type.getPackageName()))
                .map(JavaClass::reflect)
                .filter(ArchitectureTest::isVisible)
                .flatMap(ArchitectureTest::declarations)
                .sorted()
                .toList();
        Files.write(Path.of("target/public-surface.txt"), surface);
        assertThat(surface)
                .isEqualTo(Files.readAllLines(Path.of("src/test/resources/dev/galilean/public-surface.txt")));
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** The methods of an extension are JUnit's callbacks, and no promise of ours. */
    private static Stream<String> declarations(Class<?> type) {
        Stream<String> methods = Stream.of(type.getDeclaredMethods())
                .filter(method -> isOffered(method.getModifiers())
                        && !method.isSynthetic()
                        && !Extension.class.isAssignableFrom(type)
                        && !type.isEnum())
                .map(method -> method.toGenericString()
                        + (method.getDefaultValue() == null
                                ? ""
                                : " default " + Arrays.deepToString(new Object[] {method.getDefaultValue()})));
        Stream<String> constructors = Stream.of(type.getDeclaredConstructors())
                .filter(each -> isOffered(each.getModifiers()))
                .map(Constructor::toGenericString);
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(each -> isOffered(each.getModifiers()))
                .map(Field::getName);
        Stream<String> kind = Stream.of(
                type.isAnnotation()
                        ? "on "
                                + Arrays.toString(
                                        type.getAnnotation(Target.class).value())
                        : type.isInterface() ? "interface" : "class");
        return Stream.of(kind, methods, constructors, fields)
                .flatMap(members -> members)
                .map(member -> type.getName() + ": "
                        + member.replace(type.getName() + ".", "")
                                .replaceAll("public |abstract |\\b([a-z0-9]+\\.)+", ""));
    }

    private static boolean isOffered(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    @Test
    void mutationTestingEmptiesEveryCacheOfClasses() throws IOException {
        assertThat(Files.readString(Path.of("src/mutation/java/mutation/StaticState.java")))
                .contains(jar.stream()
                        .filter(type -> type.getFields().stream()
                                .anyMatch(field -> field.getModifiers().contains(JavaModifier.STATIC)
                                        && field.getRawType().isEquivalentTo(ClassCache.class)))
                        .map(type -> '"' + type.getName().substring("dev.galilean.".length()) + '"')
                        .toList());
    }
}
