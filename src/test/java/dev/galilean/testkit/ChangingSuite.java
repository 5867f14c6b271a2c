package dev.galilean.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A class {@code p.Suite} that is recorded, and then run after a change. The change sets {@code Change.MADE}, turns
 * {@code V1} into {@code V2}, drops the lines that end in {@code //-}, and takes {@code //+} off those that start with it.
 * A test whose name starts with "red" then fails in another way, and one with "green" as before.
 */
public record ChangingSuite(Path folder, String source) {

    public ListFile file() {
        return new ListFile(folder.resolve("list.txt"), "p.Suite#");
    }

    public Results run(String mode, boolean isChanged) throws Exception {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = compile(Files.createTempDirectory(folder, "classes"), isChanged)) {
            Thread.currentThread().setContextClassLoader(loader);
            return file().engine(mode).throughLauncher(loader.loadClass("p.Suite"));
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    public Fork.Ended run(Fork fork, String mode, boolean isChanged) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        compile(classes, isChanged).close();
        return file().fork(fork.alsoOnClassPath(classes).autoDetecting(), mode)
                .with(ForkedSuite.WITHOUT_TAG, "none")
                .main(ForkedSuite.class, "p.Suite");
    }

    public void assertAsNamedAfterTheChange(int tests) throws Exception {
        assertThat(run("record", false).count("aborted")).isEqualTo(tests);
        assertThat(run("strict", false).count("aborted")).isEqualTo(tests);
        Results changed = run("strict", true);
        assertAsNamed(changed.outcomes(), tests, changed + "\n" + file().wholeLines());
    }

    public static void assertAsNamed(List<String> outcomes, int tests, String output) {
        assertThat(outcomes)
                .hasSize(tests)
                .filteredOn(outcome -> !outcome.matches("red.* failed|green.* aborted"))
                .as(output)
                .isEmpty();
    }

    private URLClassLoader compile(Path classes, boolean isChanged) throws IOException {
        String text = isChanged ? source.replaceAll(".*//-\n|//\\+", "").replace("V1", "V2") : source;
        return Sources.compile(
                classes, Map.of("p", text + "class Change { static boolean MADE = " + isChanged + "; }"));
    }
}
