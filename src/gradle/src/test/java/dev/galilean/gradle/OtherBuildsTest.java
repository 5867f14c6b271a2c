package dev.galilean.gradle;

import static dev.galilean.gradle.Shop.LIST;
import static dev.galilean.gradle.Shop.summary;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The plugin in builds of other shapes, and the ways without it. */
class OtherBuildsTest extends OnEachGradle {
    private static final String WITH_THE_JAR = """
            repositories { mavenLocal() }
            dependencies {
                testImplementation 'dev.galilean:galilean:+'
                testRuntimeOnly 'org.junit.platform:junit-platform-launcher'
            }""";

    @Test
    void itWorksWithIsolatedProjects() {
        assertThat(summary(shop.green(
                        ":core:test :named:test -Pgalilean=record -Dorg.gradle.unsafe.isolated-projects=true")))
                .startsWith("Galilean: 3 expected failures");
    }

    @Test
    void onlyASuiteThatHasJupiterGetsGalileanAndOnlyOnce() throws IOException {
        String printing =
                "tasks.register('jars') { def all = sourceSets.test.runtimeClasspath; doLast { println all*.name } }";
        shop.append(
                "named/build.gradle",
                "configurations.testImplementation.dependencies.clear()\ndependencies { testImplementation 'junit:junit:4.13.2' }\n"
                        + printing);
        shop.append("green/build.gradle", WITH_THE_JAR + "\n" + printing);

        assertThat(shop.green(":named:jars")).contains("junit-4.13.2").doesNotContain("galilean-", "launcher");
        assertThat(shop.green(":green:jars")).containsOnlyOnce("galilean-");
    }

    @Test
    void aTaskThatItCannotReachIsNamed() throws IOException {
        shop.append("named/build.gradle", "test.classpath = test.classpath.filter { !it.name.startsWith('galilean') }");

        assertThat(shop.red(":named:test -Pgalilean=record"))
                .contains("could not add Galilean to the tests of :named:test", "NamedTest > fails() FAILED");
    }

    @Test
    void jupiterMayComeFromAStarterWhoseVersionSpringManages() throws IOException {
        shop.replace("named/build.gradle", "(?s).+", """
        buildscript {
            repositories { mavenCentral() }
            dependencies { classpath 'io.spring.gradle:dependency-management-plugin:1.1.7' }
        }
        apply plugin: 'java'
        apply plugin: 'io.spring.dependency-management'
        repositories { mavenCentral() }
        dependencyManagement.imports { mavenBom 'org.springframework.boot:spring-boot-dependencies:4.2.0' }
        dependencies { testImplementation 'org.springframework.boot:spring-boot-starter-test' }
        test.useJUnitPlatform()""");

        assertThat(summary(shop.green(":named:test -Pgalilean=record"))).startsWith("Galilean: 1 expected failure");
    }

    @Test
    void anIncludedBuildSharesTheSummaryOrIsNamed() throws IOException {
        for (String build : new String[] {"with", "without"}) {
            shop.append(
                    build + "/settings.gradle.kts",
                    build.equals("with") ? shop.read("settings.gradle.kts").replaceAll("(?s)rootProject.*", "") : "");
            shop.append(
                    build + "/build.gradle",
                    shop.read("common.gradle")
                            + "dependencies { testRuntimeOnly 'org.junit.platform:junit-platform-launcher:1.14.5' }\ntest.ignoreFailures = true");
            shop.append(
                    build + "/src/test/java/shop/NamedTest.java", shop.read("named/src/test/java/shop/NamedTest.java"));
            shop.append("settings.gradle.kts", "includeBuild(\"" + build + "\")");
        }

        for (int run = 0; run < 2; run++) {
            assertThat(summary(shop.green(":named:test :with:test :without:test -Pgalilean=record")))
                    .startsWith("Galilean: 2 expected failures")
                    .contains(
                            "(in :named:test, :with:test)",
                            "Recorded in with/src/test/resources/",
                            "Your settings for Galilean have not reached :without:test.");
        }
    }

    @Test
    void theModulePathWorksOnAJUnitWhoseInterceptorsCrashThere() throws IOException {
        shop.replace("common.gradle", "5\\.14\\.5", "5.10.1");
        shop.append("named/src/test/java/module-info.java", "open module shop { requires org.junit.jupiter.api; }");

        assertThat(summary(shop.green(":named:test -Pgalilean=record"))).startsWith("Galilean: 1 expected failure");
    }

    @Test
    void theScriptOfRelease04WorksWithTheNewJar() throws IOException {
        shop.replace("settings.gradle.kts", "(?m)^plugins.*", "apply(from = \"galilean.gradle\")");
        shop.append("galilean.gradle", Shop.output("git", "show", "d3a799d:src/gradle/galilean.gradle"));
        shop.append("common.gradle", WITH_THE_JAR);

        assertThat(summary(shop.green(":core:test :named:test -Pgalilean=record")))
                .startsWith("Galilean: 3 expected failures");
    }

    @Test
    void theDependencyAloneRecordsIntoItsSourceSet() throws IOException {
        shop.replace("settings.gradle.kts", "(?m)^plugins.*", "");
        shop.append("core/build.gradle", WITH_THE_JAR.replace("testImplementation", "integrationTestImplementation"));
        shop.append("core/src/integrationTest/resources/junit-platform.properties", "galilean.expected.mode=record");

        shop.green(":core:integrationTest");

        assertThat(shop.listed("core/src/integrationTest/resources/" + LIST + ".txt"))
                .containsExactly("shop.CheckoutTest#pays");
    }
}
