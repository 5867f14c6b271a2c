package shop;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the shop's tests, prints what a user would see, and exits with 0 if each outcome is the intended one. */
public final class Demo implements TestExecutionListener {
    private static final List<String> INTENDED = List.of(
            "FAILED listsTheOrder",
            "FAILED shipsForFree",
            "skipped importsOldCarts",
            "FAILED sumsPrices",
            "skipped taxesARefund",
            "FAILED checksOut",
            "passed rejectsAMissingPrice",
            "passed addsCoffee #1",
            "passed addsCoffee #2",
            "FAILED forgetsItsListener",
            "passed grantsADiscount",
            "FAILED mailsInTheBackground",
            "FAILED paysInFull");
    private static final List<String> SAID = new ArrayList<>();

    // What goes to System.out during a test is held back.
    private final PrintStream console = System.out;
    private final List<String> outcomes = new ArrayList<>();

    public static void main(String[] arguments) {
        // The JVM would print the mailer's stack trace.
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        Demo demo = new Demo();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(
                                        selectClass(ShippingSuite.class),
                                        selectClass(KnownBugsSuite.class),
                                        selectClass(CheckoutSuite.class),
                                        selectClass(CatalogSuite.class),
                                        selectClass(LeaksSuite.class))
                                .configurationParameter("galilean.details.output", "failures")
                                .configurationParameter(
                                        "junit.jupiter.testmethod.order.default",
                                        MethodOrderer.MethodName.class.getName())
                                .configurationParameter("galilean.expected.file", "classpath:shop/known-failures.txt")
                                .configurationParameter("galilean.isolation.polluters", "report")
                                .build(),
                        demo);

        boolean intended = demo.outcomes.equals(INTENDED);
        System.out.println(
                intended
                        ? "\nEvery outcome is the intended one, the seven failures included."
                        : "\nIntended were: " + INTENDED);
        System.exit(intended ? 0 : 1);
    }

    /** Shows a line under the running test. */
    static void say(String line) {
        SAID.add(line);
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (node.getSource().orElse(null) instanceof ClassSource) {
            console.println("== " + node.getDisplayName());
        }
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (!node.isTest() && result.getThrowable().isEmpty()) {
            return;
        }
        String status = switch (result.getStatus()) {
            case SUCCESSFUL -> "passed";
            case ABORTED -> "skipped";
            case FAILED -> "FAILED";
        };
        String name = node.getDisplayName().replaceFirst("\\(.*", "");
        outcomes.add(status + " " + name);
        console.printf("%-8s %s%n", status, name);
        result.getThrowable().ifPresent(thrown -> {
            // JUnit wraps what is thrown while a test is closed.
            SAID.add(String.valueOf(
                    (thrown instanceof JUnitException && thrown.getCause() != null ? thrown.getCause() : thrown)
                            .getMessage()));
            Stream.of(thrown.getSuppressed()).forEach(suppressed -> SAID.add(suppressed.toString()));
        });
        SAID.stream().flatMap(String::lines).forEach(line -> console.println("           " + line.replace("\t", "")));
        SAID.clear();
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        console.println("== What is said at the end of the run");
    }
}
