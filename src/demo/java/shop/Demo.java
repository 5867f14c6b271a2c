package shop;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the shop's tests, prints what a user would see, and exits with 0 if each outcome is the intended one. */
public final class Demo implements TestExecutionListener {
    private static final List<String> INTENDED = List.of(
            "passed taxes(104)",
            "aborted taxes(-104)",
            "FAILED sumsPrices()",
            "passed startsEmpty()",
            "FAILED checksOut(PaymentService)",
            "passed rejectsMissingPrice()",
            "passed keepsCartAfterRejection()",
            "aborted importsOldCarts()",
            "passed addsProduct() #1",
            "passed addsProduct() #2",
            "FAILED forgetsItsListener()");
    private static final List<String> SAID = new ArrayList<>();

    private final List<String> outcomes = new ArrayList<>();

    public static void main(String[] arguments) throws IOException {
        Path report = Files.createTempFile("known-failures", ".md");
        Demo demo = new Demo();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(
                                        selectClass(ShopSuite.class),
                                        selectClass(CatalogSuite.class),
                                        selectClass(ListenerSuite.class))
                                .configurationParameter("galilean.expected.file", "classpath:shop/known-failures.txt")
                                .configurationParameter("galilean.expected.report.markdown", report.toString())
                                .build(),
                        demo);
        System.out.println("\nThe report for a pull request starts:");
        Files.readAllLines(report).stream()
                .filter(line -> line.startsWith("#") || line.startsWith("| shop"))
                .limit(3)
                .forEach(line -> System.out.println("  " + line));
        Files.delete(report);
        boolean released = CatalogSuite.HELD.get(0).images == null;
        System.out.println("\nA listener still holds the catalog's test instance; its 5 MB of images were "
                + (released ? "released and collected." : "NOT released."));
        boolean intended = released && demo.outcomes.equals(INTENDED);
        System.out.println(
                intended
                        ? "Every outcome is the intended one, the three failures included."
                        : "Intended were: " + INTENDED);
        System.exit(intended ? 0 : 1);
    }

    /** Shows a line under the running test. */
    static void say(String line) {
        SAID.add(line);
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (!node.isTest() && result.getThrowable().isEmpty()) {
            return;
        }
        String status = switch (result.getStatus()) {
            case SUCCESSFUL -> "passed";
            case ABORTED -> "aborted";
            case FAILED -> "FAILED";
        };
        // JUnit 6 puts quotes around arguments that are text.
        String name = node.getDisplayName().replace("\"", "");
        outcomes.add(status + " " + name);
        System.out.printf("%-8s %s%n", status, name);
        result.getThrowable().ifPresent(thrown -> {
            // JUnit wraps what is thrown while a test is closed.
            SAID.add(String.valueOf(
                    (thrown instanceof org.junit.platform.commons.JUnitException && thrown.getCause() != null
                                    ? thrown.getCause()
                                    : thrown)
                            .getMessage()));
            Stream.of(thrown.getSuppressed()).forEach(suppressed -> SAID.add("Suppressed: " + suppressed));
        });
        SAID.stream()
                .flatMap(String::lines)
                .forEach(line -> System.out.println("           " + line.replace("\t", "")));
        SAID.clear();
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        System.out.println();
    }
}
