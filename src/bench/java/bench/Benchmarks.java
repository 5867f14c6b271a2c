package bench;

import dev.galilean.details.MaskingSpeed;
import dev.galilean.fields.heap.ChainSpeed;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.JUnitLine;
import java.util.List;

/** Runs the named benchmarks, or all. Each gets a JVM of its own, so that none warms up or slows down another. */
public final class Benchmarks {
    private static final List<String> ALL = List.of(
            "overhead",
            "large-class",
            "interceptor",
            "threads",
            "output",
            "expected",
            "steps",
            "hunt",
            "jvm",
            "jvm-listed",
            "agent",
            "difference",
            "polluters",
            "polluters-scale",
            "scale",
            "file",
            "recording",
            "assert-all",
            "case-names",
            "long-messages",
            "stale",
            "masking",
            "memory",
            "chain");

    private static final String HERE = "--here";

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length == 2 && arguments[0].equals(HERE)) {
            runHere(arguments[1]);
            return;
        }
        System.out.printf(
                "JDK %s, JUnit %s, %d cores. Each figure: median (first quartile to third).%n",
                Runtime.version().feature(),
                JUnitLine.version(),
                Runtime.getRuntime().availableProcessors());
        for (String name : arguments.length == 0 ? ALL : List.of(arguments)) {
            Fork fork =
                    new Fork().optimizing().option("-Xms3g").option("-Xmx3g").option("-XX:+UseParallelGC");
            if (fork.builder(Benchmarks.class, HERE, name).inheritIO().start().waitFor() != 0) {
                throw new IllegalStateException("The benchmark " + name + " failed");
            }
        }
    }

    private static void runHere(String name) throws Exception {
        switch (name) {
            case "overhead" -> EngineSpeed.overhead();
            case "large-class" -> EngineSpeed.largeClass();
            case "interceptor" -> EngineSpeed.interceptors();
            case "threads" -> EngineSpeed.threads();
            case "output" -> EngineSpeed.output();
            case "recording" -> EngineSpeed.recording();
            case "assert-all" -> EngineSpeed.assertAll();
            case "case-names" -> EngineSpeed.caseNames();
            case "long-messages" -> MessageSpeed.run();
            case "stale" -> EngineSpeed.staleLines();
            case "expected" -> EngineSpeed.expectedFailure();
            case "steps" -> EngineSpeed.steps();
            case "hunt" -> HuntSpeed.run();
            case "jvm" -> JvmSpeed.run();
            case "jvm-listed" -> JvmSpeed.listed();
            case "agent" -> ValuesSpeed.agent();
            case "difference" -> ValuesSpeed.difference();
            case "polluters" -> JvmSpeed.polluters();
            case "polluters-scale" -> JvmSpeed.pollutersScale();
            case "scale" -> EngineSpeed.scale();
            case "file" -> FileSpeed.run();
            case "masking" -> MaskingSpeed.run();
            case "memory" -> Leaks.run();
            case "chain" -> ChainSpeed.run();
            default -> throw new IllegalArgumentException("No benchmark " + name + "; there are " + ALL);
        }
    }
}
