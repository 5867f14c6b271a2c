package dev.galilean;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.Phase;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded combinations of the annotations, of ways and orders of registration, of what setup, body and teardown do and
 * in which shape they fail, and of an extension that bypasses interceptors. Each is compiled in several orders, and
 * checked against a model of the rules.
 */
@Tag("slow")
class CompositionTest {
    private static final int SCENARIOS = 200;
    private static final int ORDERS = 4;
    private static final String LEFT_BEHIND = "left.behind";
    private static final String BYPASS = "@ExtendWith(dev.galilean.testkit.Bypass.class) ";
    private static final List<String> EXTENSIONS = List.of(
            "ExpectedFailureExtension",
            "ConditionalSetupExtension",
            "FailureDetailsExtension",
            "FieldCleanupExtension",
            "IsolationExtension",
            "ExpectedExceptionExtension");

    private enum Does {
        PASS(""),
        ASSERT("throw new AssertionError(\"%s\");"),
        THROW("throw new IllegalStateException(\"%s\");"),
        BREAK("throw new NoSuchMethodError(\"%s\");"),
        ABORT("Assumptions.abort(\"%s\");"),
        SUPPRESS_ASSERT(
                "try (Closeable check = () -> fail(\"%s\")) { throw new IllegalStateException(\"%s\"); } catch (IOException e) { throw new Error(e); }"),
        CARRY_BREAK("throw new java.util.concurrent.CompletionException(new NoSuchMethodError(\"%s\"));"),
        GROUP_ASSERT("assertAll(() -> fail(\"%s\"), () -> fail(\"again\"));");

        private final String code;

        Does(String code) {
            this.code = code;
        }

        static Does any(Random random, int passesInTen) {
            return random.nextInt(10) < passesInTen ? PASS : values()[1 + random.nextInt(values().length - 1)];
        }

        String in(String place) {
            return "{ dev.galilean.testkit.Calls.log(\"" + place + "\"); " + code.replace("%s", "from " + place) + " }";
        }

        boolean fails() {
            return this != PASS && this != ABORT;
        }
    }

    /** @param phases of the mark; none if there is no mark */
    private record Scenario(
            Does setup,
            Does step,
            Does body,
            Does close,
            Does teardown,
            Set<Phase> phases,
            boolean assertionsOnly,
            boolean expectsException,
            boolean inMessage,
            boolean bypassed,
            boolean isolated,
            String kind) {
        static Scenario any(Random random) {
            Set<Phase> phases = EnumSet.noneOf(Phase.class);
            Stream.of(Phase.values())
                    .filter(phase -> random.nextInt(10) < (phase == Phase.TEST ? 6 : 3))
                    .forEach(phases::add);
            return new Scenario(
                    Does.any(random, 8),
                    Does.any(random, 8),
                    Does.any(random, 3),
                    Does.any(random, 8),
                    Does.any(random, 7),
                    phases,
                    random.nextInt(4) == 0,
                    random.nextInt(4) == 0,
                    random.nextInt(3) == 0,
                    random.nextInt(3) == 0,
                    random.nextInt(3) == 0,
                    List.of(
                                    "@Test",
                                    "@RepeatedTest(1)",
                                    "@Test @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)")
                            .get(random.nextInt(3)));
        }

        String source(String name, Random random) {
            List<String> annotations = new ArrayList<>(List.of(
                    "@WithSetup(\"step\")", "@FailureDetails(value = \"context\", inMessage = " + inMessage + ")"));
            if (!phases.isEmpty()) {
                annotations.add("@ExpectedFailure(phases = {"
                        + phases.stream().map(phase -> "Phase." + phase).collect(joining(",")) + "}"
                        + (assertionsOnly ? ", exceptions = AssertionError.class)" : ")"));
            }
            if (expectsException) {
                annotations.add("@ExpectedException(IllegalStateException.class)");
            }
            if (isolated) {
                annotations.addAll(List.of("@WatchThreads", "@ResetGlobals"));
            }
            Collections.shuffle(annotations, random);
            List<List<String>> places = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            annotations.forEach(annotation -> places.get(random.nextInt(3)).add(annotation));
            List<String> extensions = new ArrayList<>(EXTENSIONS);
            Collections.shuffle(extensions, random);
            String registered = extensions.stream()
                    .limit(random.nextInt(7))
                    .map(extension -> extension + ".class")
                    .collect(joining(",", "@ExtendWith({", "}) "));
            String field = random.nextBoolean()
                    ? ""
                    : "@RegisterExtension static Extension again = new " + extensions.get(0) + "();";
            return "@Retention(RetentionPolicy.RUNTIME) " + String.join(" ", places.get(0)) + " @interface On" + name
                    + " {}\n"
                    + (bypassed && random.nextBoolean() ? BYPASS + registered : registered + (bypassed ? BYPASS : ""))
                    + String.join(" ", places.get(1)) + (random.nextBoolean() ? " @Galilean" : "")
                    + (random.nextBoolean() ? " @ReleaseFields" : "") + " class " + name + " {" + field
                    + "@BeforeEach void setUp() {"
                    + (isolated ? "System.setProperty(\"" + LEFT_BEHIND + "\", \"x\");" : "") + setup.in("setup") + "}"
                    + "AutoCloseable step() { open(); return () -> " + close.in("close") + "; } void open() "
                    + step.in("step")
                    + "@OnFailure void hook() " + Does.PASS.in("hook")
                    + "@AfterEach void tearDown() " + teardown.in("teardown")
                    + kind + " @On" + name + " " + String.join(" ", places.get(2)) + " void test() throws Exception "
                    + (isolated && body == Does.THROW && !expectsException
                            ? "{ Thread other = new Thread(() -> " + body.in("body")
                                    + "); other.start(); other.join(); }"
                            : body.in("body"))
                    + "}\n";
        }

        /** What the rules say: the calls, the status, and what must be in the report. */
        Model model() {
            Model model = new Model(this);
            if (model.call("setup", setup, Phase.SETUP) && model.call("step", step, Phase.SETUP)) {
                Does judged = !expectsException
                        ? body
                        : body == Does.THROW ? Does.PASS : body == Does.PASS || body == Does.BREAK ? Does.ASSERT : body;
                model.call("body", judged, Phase.TEST);
                model.hook();
                model.call("close", close, Phase.TEARDOWN);
            } else {
                model.hook();
            }
            model.call("teardown", teardown, Phase.TEARDOWN);
            return model;
        }
    }

    private static final class Model {
        final Scenario scenario;
        final List<String> calls = new ArrayList<>();
        final List<String> uncovered = new ArrayList<>();
        boolean aborted;

        Model(Scenario scenario) {
            this.scenario = scenario;
        }

        boolean call(String place, Does does, Phase phase) {
            calls.add(place);
            boolean covered = scenario.phases().contains(phase)
                    && (does == Does.ASSERT
                            || does == Does.GROUP_ASSERT
                            || ((does == Does.THROW || does == Does.SUPPRESS_ASSERT) && !scenario.assertionsOnly()));
            aborted |= covered || does == Does.ABORT;
            if (does.fails() && !covered) {
                uncovered.add(
                        place.equals("body") && scenario.body() == Does.PASS ? "nothing was thrown" : "from " + place);
            }
            return does == Does.PASS;
        }

        void hook() {
            if (!uncovered.isEmpty()) {
                calls.add("hook");
            }
        }

        String status() {
            return !uncovered.isEmpty()
                    ? "failed"
                    : aborted ? "aborted" : scenario.phases().isEmpty() ? "passed" : "failed";
        }
    }

    @Test
    void orderNeverMattersNothingActsTwiceAndNoFailureIsLost(@TempDir Path folder) throws Exception {
        Random random = new Random(2026);
        List<Scenario> scenarios =
                Stream.generate(() -> Scenario.any(random)).limit(SCENARIOS).toList();
        Map<String, String> sources = new LinkedHashMap<>();
        for (int i = 0; i < SCENARIOS * ORDERS; i++) {
            sources.put("Case" + i, scenarios.get(i / ORDERS).source("Case" + i, random));
        }
        assertThat(scenarios.stream().map(scenario -> scenario.model().status()))
                .contains("passed", "aborted", "failed");
        try (URLClassLoader loader = Sources.compile(folder, Map.of("generated", String.join("", sources.values())))) {
            Set<String> reported = new HashSet<>();
            for (int i = 0; i < SCENARIOS * ORDERS; i++) {
                Results results = (random.nextBoolean() ? Engine.autoDetecting() : Engine.plain())
                        .execute(loader.loadClass("generated.Case" + i));
                if (i % ORDERS == 0) {
                    reported.clear();
                }
                reported.add(check(scenarios.get(i / ORDERS).model(), results, sources.get("Case" + i)));
                assertThat(reported).as(sources.get("Case" + i)).hasSize(1);
            }
        }
    }

    /** Returns the type of what was reported, which must be the same in every order. */
    private static String check(Model model, Results results, String source) {
        String test = model.scenario.kind().startsWith("@Repeated") ? "test[1]" : "test";
        assertThat(results.outcomes()).as(source).containsExactly(test + " " + model.status());
        assertThat(results.calls()).as(source).isEqualTo(model.calls);
        assertThat(System.getProperty(LEFT_BEHIND)).as(source).isNull();
        if (model.status().equals("passed")) {
            return "nothing";
        }
        String trace = results.trace(test);
        assertThat(model.uncovered).as(source + trace).allMatch(trace::contains);
        if (model.status().equals("failed")) {
            assertThat(trace.split("Failure details", -1))
                    .as(source + trace)
                    .hasSize(1 + Math.max(1, model.uncovered.size()));
            assertThat(trace.split("Unexpected pass", -1))
                    .as(source + trace)
                    .hasSize(model.uncovered.isEmpty() ? 2 : 1);
        }
        return results.thrown().getClass().getName();
    }
}
