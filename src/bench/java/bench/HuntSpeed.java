package bench;

import static java.util.stream.Collectors.joining;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;

/** How many JVMs show five planted dependences among 1,000 tests: those of a hunt, and those with random orders. */
final class HuntSpeed {
    private static final int CLASSES = 50;
    private static final int METHODS = 20;
    private static final int SEEDS = 5;
    private static final int MOST_ORDERS = 400;
    private static final List<String> VICTIMS = List.of("parses", "converts", "isEmpty", "counts", "loads");
    private static final String SHARED = """
        class Parsers { static Map<String, String> all; static { reset(); } static void reset() { all = new HashMap<>(Map.of("gps", "G")); } }
        class Rates { static int euro = 20; }
        class Services { static final Map<String, String> ALL = new HashMap<>(); }
        class Db { static java.sql.Statement run(String sql) throws Exception {
          var statement = java.sql.DriverManager.getConnection("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1;INIT=create table if not exists pet (id int)").createStatement();
          statement.execute(sql);
          return statement;
        } }
        """
            + IntStream.range(0, 10)
                    .mapToObj(i -> ("class Counter%d { static int calls; static void use(int key) { calls++; } }"
                                    + "class Cache%d { static final Map<Integer, String> ALL = new HashMap<>(); static void use(int key) { ALL.computeIfAbsent(key %% %d, String::valueOf); } }")
                            .formatted(i, i, 1 + 3 * i))
                    .collect(joining("\n"));

    private HuntSpeed() {}

    static void run() throws IOException {
        List<Integer> shown = new ArrayList<>();
        List<Integer> inAll = new ArrayList<>();
        List<Integer> random = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "suite");
            Sources.compile(folder, Map.of("generated", source(new Random(seed))))
                    .close();
            String output = fork(folder)
                    .with("galilean.isolation.polluters", "hunt")
                    .main(
                            ForkedSuite.class,
                            IntStream.range(0, CLASSES)
                                    .mapToObj(i -> "generated.T" + i)
                                    .toArray(String[]::new))
                    .output();
            List<String> named = output.lines()
                    .filter(line -> line.matches("  \\S+ (breaks|needs) .*"))
                    .map(line -> line.strip().replaceAll("generated\\.T\\d+#", ""))
                    .sorted()
                    .toList();
            if (output.contains(" failed\n")
                    || !named.equals(List.of(
                            "inserts breaks isEmpty",
                            "loads needs registers to run before it",
                            "puts breaks counts",
                            "z15removes breaks parses",
                            "z15waives breaks converts"))) {
                throw new IllegalStateException(output.replaceAll("(?m)^outcome: .* passed\n", ""));
            }
            int last = VICTIMS.stream()
                    .mapToInt(victim -> output.indexOf("#" + victim + " again"))
                    .max()
                    .orElseThrow();
            shown.add(output.substring(0, last).split("is trying order", -1).length - 1);
            inAll.add(Integer.parseInt(output.replaceFirst("(?s).*This took (\\d+).*", "$1")));
            random.add(randomOrders(folder, seed));
        }
        Stream.of(shown, inAll, random).forEach(Collections::sort);
        System.out.printf(
                "JVMs that show five planted dependences: %s with hunt, %s with random orders; ratio of the medians %.2f%n",
                shown, random, (double) shown.get(SEEDS / 2) / random.get(SEEDS / 2));
        System.out.printf("  JVMs of the whole hunt, with its proofs: %s%n", inAll);
    }

    private static int randomOrders(Path folder, int seed) {
        Set<String> unseen = new HashSet<>(VICTIMS);
        int orders = 0;
        while (!unseen.isEmpty() && orders++ < MOST_ORDERS) {
            // Jupiter shuffles each class with the same seed, so neighbouring seeds must not give neighbouring orders.
            List<String> outcomes = fork(folder)
                    .with("junit.jupiter.testclass.order.default", ClassOrderer.Random.class.getName())
                    .with("junit.jupiter.testmethod.order.default", MethodOrderer.Random.class.getName())
                    .with(
                            "junit.jupiter.execution.order.random.seed",
                            new SplittableRandom(1000L * seed + orders).nextLong())
                    .main(ForkedSuite.class, "generated.*")
                    .outcomes();
            unseen.removeIf(victim -> outcomes.stream().anyMatch(outcome -> outcome.endsWith(victim + " failed")));
        }
        return orders;
    }

    private static Fork fork(Path folder) {
        String h2 = Path.of(URI.create(org.h2.Driver.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
        return new Fork()
                .lean()
                .alsoOnClassPath(Path.of(h2))
                .alsoOnClassPath(folder)
                .with("junit.jupiter.testmethod.order.default", MethodOrderer.MethodName.class.getName());
    }

    /** It is green with its classes by number and its methods by name. The two polluters stand in the middle of their classes. */
    private static String source(Random random) {
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, CLASSES).boxed().toList());
        Collections.shuffle(places, random);
        Collections.sort(places.subList(4, 6));
        Collections.sort(places.subList(6, 8));
        List<String> planted = List.of(
                "@BeforeEach void clean() { Parsers.reset(); } @Test void z15removes() { Parsers.all.remove(\"gps\"); }",
                "@Test void parses() { assertNotNull(Parsers.all.get(\"gps\")); }",
                "@BeforeEach void clean() { Rates.euro = 20; } @Test void z15waives() { Rates.euro = 0; }",
                "@Test void converts() { assertEquals(20, Rates.euro); }",
                "@Test void isEmpty() throws Exception { assertFalse(Db.run(\"select * from pet\").getResultSet().next()); }",
                "@Test void inserts() throws Exception { Db.run(\"insert into pet values (1)\"); }",
                "@Test void registers() { Services.ALL.put(\"importer\", \"csv\"); }",
                "@Test void loads() { assertEquals(\"csv\", Services.ALL.get(\"importer\")); }",
                "static int items; @Test void counts() { assertEquals(0, items); } @Test void puts() { items++; }");
        StringBuilder source = new StringBuilder(SHARED);
        for (int i = 0; i < CLASSES; i++) {
            String own = places.indexOf(i) < planted.size() ? planted.get(places.indexOf(i)) : "";
            source.append("class T").append(i).append(" {").append(own);
            for (int method = own.split("@Test", -1).length - 1; method < METHODS; method++) {
                source.append("@Test void z%d() { %s%d.use(%d); }"
                        .formatted(
                                method,
                                random.nextBoolean() ? "Counter" : "Cache",
                                random.nextInt(10),
                                random.nextInt(100)));
            }
            source.append("}\n");
        }
        return source.toString();
    }
}
