package dev.galilean.isolation.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectClassesTest {
    @Test
    void aClassIsTheProjectsIfItIsFromAFolderOrSharesThreeNamesWithATest(@TempDir Path folder) throws Exception {
        try (ClassLog log = ClassLog.start();
                URLClassLoader loader = Sources.compile(folder, Map.of("org.shop", "class Cart {}"))) {
            String fromAFolder = loader.loadClass("org.shop.Cart").getName();
            String fromAJar = Class.forName("org.apache.commons.codec.language.Caverphone1")
                    .getName();
            log.update();
            ProjectClasses project = new ProjectClasses(log, false);
            project.takeInitialized(new TestNode("id", "name", getClass(), ""));

            assertThat((Predicate<String>) project::has)
                    .accepts(fromAFolder, "dev.galilean.isolation.other.Cart")
                    .rejects(fromAJar, "dev.galilean.other.Cart", "org.shop.NotLoaded", "Cart");
        }
    }

    @Test
    void aModuleWhoseFieldsCannotBeReadIsNamed() {
        ProjectClasses project = new ProjectClasses(new ClassLog(), false);

        assertThat(project.staticFields(Locale.class))
                .noneMatch(field -> field.getName().equals("defaultLocale"));
        assertThat(project.closedModules()).containsExactly("java.base");
    }
}
