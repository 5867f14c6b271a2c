package dev.galilean.gradle;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.DependencySet;
import org.gradle.api.artifacts.ModuleVersionIdentifier;
import org.gradle.api.artifacts.result.ResolvedComponentResult;
import org.gradle.api.tasks.SourceSet;

/**
 * Adds Galilean and JUnit's launcher to a suite that has Jupiter.
 *
 * @param jar the one that has come with the plugin, since the project's own repositories may lack it
 */
record SuiteDependencies(Project project, File jar, String version) {
    void addTo(SourceSet suite) {
        if (!List.of(SourceSet.MAIN_SOURCE_SET_NAME, "testFixtures").contains(suite.getName())) {
            // It comes after the suite's own configurations, to which other plugins add just as late.
            Configuration own = project.getConfigurations()
                    .dependencyScope(suite.getName() + "Galilean")
                    .get();
            // The copy keeps its listeners, and that of Spring's dependency management asks for the original's
            // dependencies again.
            AtomicBoolean hasBegun = new AtomicBoolean();
            own.withDependencies(declared -> {
                if (!hasBegun.getAndSet(true)) {
                    add(suite, declared);
                }
            });
            for (String classPath : List.of(
                    suite.getCompileClasspathConfigurationName(), suite.getRuntimeClasspathConfigurationName())) {
                project.getConfigurations().getByName(classPath).extendsFrom(own);
            }
        }
    }

    /** Jupiter may come with another library, such as a starter of Spring Boot. Only a resolved copy shows that. */
    private void add(SourceSet suite, DependencySet declared) {
        Configuration copy = project.getConfigurations()
                .getByName(suite.getRuntimeClasspathConfigurationName())
                .copyRecursive();
        copy.getResolutionStrategy().deactivateDependencyLocking();
        if (versionOf("org.junit.jupiter:junit-jupiter-api", copy).isEmpty()) {
            return;
        }
        boolean hasItsOwn = versionOf("dev.galilean:galilean", copy).isPresent();
        declared.add(
                project.getDependencies().create(hasItsOwn ? "dev.galilean:galilean:" + version : project.files(jar)));
        if (versionOf("org.junit.platform:junit-platform-launcher", copy).isEmpty()) {
            versionOf("org.junit.platform:junit-platform-commons", copy)
                    .ifPresent(platform -> declared.add(project.getDependencies()
                            .create("org.junit.platform:junit-platform-launcher:" + platform)));
        }
    }

    static Optional<String> versionOf(String module, Configuration configuration) {
        return configuration.getIncoming().getResolutionResult().getAllComponents().stream()
                .map(ResolvedComponentResult::getModuleVersion)
                .filter(Objects::nonNull)
                .filter(id -> module.equals(id.getGroup() + ":" + id.getName()))
                .map(ModuleVersionIdentifier::getVersion)
                .findFirst();
    }
}
