package dev.galilean.isolation.polluters;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Test classes that are compiled for one test, so that none of them is initialized yet. They run in the order of their names. */
record PlantedSuite(Path folder, String name, ClassLoader loader, List<String> tests) {
    private static final AtomicInteger COUNT = new AtomicInteger();

    static PlantedSuite of(Path folder, String source) throws IOException {
        String name = "planted" + COUNT.incrementAndGet();
        return new PlantedSuite(
                folder, name, Sources.compile(folder, Map.of(name, source)), testsIn(folder.resolve(name), name));
    }

    private static List<String> testsIn(Path classes, String name) throws IOException {
        try (Stream<Path> files = Files.list(classes)) {
            return files.map(file -> name + "." + file.getFileName().toString().replace(".class", ""))
                    .filter(each -> each.endsWith("Test"))
                    .sorted()
                    .toList();
        }
    }

    Results run(Engine engine) throws ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        for (String test : tests) {
            classes.add(loader.loadClass(test));
        }
        return engine.with("galilean.isolation.polluters", "report").throughLauncher(classes.toArray(Class<?>[]::new));
    }

    /** The lines that are printed, without the package. */
    List<String> report() throws ClassNotFoundException {
        return lines(run(Engine.plain()).output());
    }

    List<String> report(Fork fork) {
        return printed(fork, "report");
    }

    List<String> printed(Fork fork, String mode) {
        return lines(fork.classPath(entries -> Stream.concat(entries, Stream.of(folder.toString())))
                .with("galilean.isolation.polluters", mode)
                .main(ForkedSuite.class, tests.toArray(String[]::new))
                .output());
    }

    /** The report of a search in new JVMs. */
    List<String> searched(Fork fork, String mode) {
        return printed(fork, mode).stream()
                .dropWhile(line -> !line.startsWith("Galilean: "))
                .takeWhile(line -> !line.startsWith("outcome: "))
                .toList();
    }

    List<String> lines(String output) {
        return output.replace(name + ".", "").lines().toList();
    }
}
