package dev.galilean.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradle.testkit.runner.GradleRunner;

/** A copy of the build in {@code src/it/gradle}, and the installation of Gradle that runs it. */
record Shop(Path root, File gradle) {
    static final String LIST = "galilean-expected-failures";
    private static final String REPOSITORY = "-Dmaven.repo.local=" + System.getProperty("local.repository");

    static Stream<File> gradles() {
        return Stream.of(System.getProperty("gradles").split(",")).map(File::new);
    }

    static Shop in(Path folder, File gradle) throws IOException {
        Path sample = Path.of("../it/gradle");
        try (Stream<Path> files = Files.walk(sample)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(sample.relativize(file).toString()));
            }
        }
        Shop shop = new Shop(folder, gradle);
        shop.append("settings.gradle.kts", "buildCache { local { directory = File(rootDir, \"cache\") } }");
        return shop;
    }

    String green(String arguments) {
        return runner(arguments).build().getOutput();
    }

    String red(String arguments) {
        return runner(arguments).buildAndFail().getOutput();
    }

    private GradleRunner runner(String arguments) {
        List<String> all = new ArrayList<>(List.of(arguments.replace("\"", "").split(" ")));
        all.add(REPOSITORY);
        return GradleRunner.create()
                .withGradleInstallation(gradle)
                .withTestKitDir(new File(System.getProperty("gradle.home")))
                .withProjectDir(root.toFile())
                .withArguments(all);
    }

    /** TestKit cannot start its daemon under another clock. Without the first variable, no thread of a JVM can wait. */
    String threeDaysLater(String task) throws IOException {
        return output(
                "env",
                "FAKETIME_FORCE_MONOTONIC_FIX=0",
                "NO_FAKE_STAT=1",
                "faketime",
                "-m",
                "--exclude-monotonic",
                "-f",
                "+3d",
                gradle + "/bin/gradle",
                "--no-daemon",
                "-g",
                System.getProperty("gradle.home"),
                "-p",
                root.toString(),
                REPOSITORY,
                task);
    }

    static String output(String... command) throws IOException {
        return new String(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }

    /** The arguments of the first command that the output suggests after these words. */
    static String suggested(String output, String words) {
        Matcher command = Pattern.compile(words + ".* run gradle (.*?)(?: and review the file.*)?$", Pattern.MULTILINE)
                .matcher(output);
        assertThat(command.find()).as(output).isTrue();
        return command.group(1);
    }

    static String summary(String output) {
        assertThat(output).containsOnlyOnce("\nGalilean: ");
        return output.substring(output.indexOf("\nGalilean: ") + 1);
    }

    String read(String file) throws IOException {
        return Files.readString(root.resolve(file));
    }

    List<String> listed(String file) throws IOException {
        return read(file).lines().map(line -> line.split(" ", -1)[0]).toList();
    }

    void append(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    void replace(String file, String pattern, String by) throws IOException {
        assertThat(read(file)).containsPattern(pattern);
        Files.writeString(root.resolve(file), read(file).replaceAll(pattern, by));
    }
}
