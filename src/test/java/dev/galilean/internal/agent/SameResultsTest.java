package dev.galilean.internal.agent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Engine;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.BasicInterpreter;

/** A changed class does what it did, and keeps nothing alive. */
class SameResultsTest {
    private static final String START = """
            import java.lang.ref.WeakReference;
            import java.util.function.*;
            import static org.assertj.core.api.Assertions.assertThat;
            import static org.assertj.core.api.Assertions.catchThrowable;
            class Suite {
                static void log(Object value) { dev.galilean.testkit.Calls.log(String.valueOf(value)); }
                static int n(int value) { log(value); return value; }
                static String none() { return null; }
                class Box { final int size; Box(int size) { this.size = size; } public String toString() { log("toString"); return "box"; } }
                int field = 3; long wide = 7; double real = 0.5; int[] numbers = {1, 2}; String absent;
                void ensure(boolean holds) { assertTrue(holds); }
            """;

    @TempDir
    Path folder;

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Each capital letter stands for an expression or a statement of its kind. */
    private static String expand(char kind, int depth, Random random) {
        String form = switch (kind) {
            case 'I' ->
                depth <= 0
                        ? any(random, "a", "field", "1", "0", "numbers.length")
                        : any(
                                random,
                                "n(#I)",
                                "(#I + #I)",
                                "(#I / #I)",
                                "(#B ? #I : #I)",
                                "numbers[#I]",
                                "(int) (wide * #I)",
                                "(int) (real + #I)",
                                "new Box(#I).size",
                                "new Box(#B ? #I : 2).size",
                                "#T.length()",
                                "a++",
                                "(field += #I)",
                                "(switch (#I) { case 0 -> #I; case 1 -> #I; default -> 2; })",
                                "((IntSupplier) () -> n(field)).getAsInt()");
            case 'B' ->
                depth <= 0
                        ? any(random, "true", "false", "(a > 1)")
                        : any(random, "(#I > #I)", "(#B && #B)", "(#B || #B)", "!#B", "(#T == null)", "(wide >= #I)");
            case 'T' ->
                depth <= 0
                        ? any(random, "text", "absent", "none()")
                        : any(random, "text", "(\"x\" + #I)", "(#B ? #T : #T)", "#T.trim()");
            default ->
                depth <= 0
                        ? any(
                                random,
                                "assertTrue(#B || #B || #B);",
                                "assertNotEquals(#I, #I + 1);",
                                "assertThat(#T).isNotEqualTo(#T);",
                                "ensure(#B || #B);",
                                "log(#I);",
                                "org.junit.Assert.assertNotSame(new Box(#I), #T);",
                                "new Box(#I).equals(assertThat((int) #I).isNotNegative());",
                                "org.junit.Assert.assertEquals(text, #T);")
                        : any(
                                random,
                                "#S #S",
                                "if (#B) { #S } else { #S }",
                                "for (int i@ = 0; i@ < 2; i@++) { #S }",
                                "for (long l@ : new long[] {1, 2}) { #S }",
                                "try { #S } catch (AssertionError | RuntimeException e@) { log(e@); #S }",
                                "try { #S } finally { #S }",
                                "synchronized (this) { #S }",
                                "try (Reader r@ = new StringReader(\"\")) { #S }",
                                "{ double d@ = #I; #S log(d@); }",
                                "if (#B) return;",
                                "assertEquals(a, switch (a) { default -> { try { yield n(4 / a); } catch (ArithmeticException e@) { yield 0; } } });");
        };
        String named = form.replace("@", String.valueOf(random.nextInt(1 << 30)));
        return Pattern.compile("#([IBTS])")
                .matcher(named)
                .replaceAll(part -> expand(
                        part.group(1).charAt(0), kind == 'S' && !part.group(1).equals("S") ? 2 : depth - 1, random));
    }

    private static List<String> story(Results results) {
        List<String> story = new ArrayList<>(results.calls());
        for (String outcome : results.outcomes()) {
            story.add(outcome);
            if (outcome.endsWith(" failed")) {
                Throwable thrown = results.thrown(outcome.split(" ", -1)[0]);
                story.add(thrown + " "
                        + Stream.of(thrown.getStackTrace())
                                .takeWhile(frame -> !frame.getClassName().contains("reflect"))
                                .toList());
            }
        }
        return story;
    }

    @ParameterizedTest
    @EnumSource
    @Tag("lengthy")
    void generatedStatementsGiveTheSameCallsMessagesAndTraces(Sources.Compiler compiler) throws Exception {
        Random random = new Random(Long.getLong("seed", 48));
        String source = START
                + IntStream.range(0, 300)
                        .mapToObj(i -> "@Test void t" + i + "() throws Exception { int a = " + i % 3
                                + "; String text = \"text\";\n"
                                + expand('S', 3, random).replace("; ", ";\n") + " }\n")
                        .collect(joining())
                + "}";
        try (ChangingLoader changing = ChangingLoader.of(folder, source, compiler);
                URLClassLoader plain = Sources.compile(folder, Map.of("p", source), compiler, "-g")) {
            Results without = Engine.plain().throughLauncher(plain.loadClass("p.Suite"));

            assertThat(List.of(without.count("passed"), without.count("failed")))
                    .allMatch(count -> count > 50);
            assertThat(story(changing.run(Engine.plain()))).containsExactlyElementsOf(story(without));
            Results described = changing.run(Engine.autoDetecting());
            assertThat(described.outcomes()).isEqualTo(without.outcomes());
            assertThat(described.outcomes().stream()
                            .filter(each -> each.endsWith(" failed"))
                            .map(each -> described.notes(each.split(" ", -1)[0])))
                    .noneMatch(details -> details.contains("(threw"))
                    .filteredOn(details -> details.contains("values"))
                    .hasSizeGreaterThan(30);
        }
    }

    @Test
    @Tag("slow")
    void nothingStaysReachableAndNoToStringIsCalledForAPassingTest() throws Exception {
        String test =
                "@Test void %s() { Object[] held = {new Box(1)}; WeakReference<Object> weak = new WeakReference<>(held[0]);\n %s\n held[0] = null; System.gc(); assertNull(weak.get()); }\n";
        String source = START
                + test.formatted("passed", "assertTrue(held[0] != null);")
                + test.formatted("caught", "try { assertTrue(held[0] == null); } catch (AssertionError e) { field++; }")
                + test.formatted("caughtFromAHelper", "try { isGone(held[0]); } catch (AssertionError e) { field++; }")
                + test.formatted("caughtInAHelper", "quietly(() -> isGone(held[0]));")
                + test.formatted("caughtAsAGroup", "quietly(() -> assertAll(() -> isGone(held[0])));")
                + test.formatted(
                        "caughtByJUnit", "Throwable kept = assertThrows(AssertionError.class, () -> isGone(held[0]));")
                + test.formatted("caughtByAssertJ", "Throwable kept = catchThrowable(() -> isGone(held[0]));")
                + "void isGone(Object value) { assertTrue(value == null); } void quietly(Runnable check) { try { check.run(); } catch (Error e) { field++; } } }";
        try (ChangingLoader loader = ChangingLoader.of(folder, source, Sources.Compiler.JAVAC)) {
            Results results = loader.run(Engine.autoDetecting()).assertCalls();

            assertThat(results.outcomes())
                    .as(results::toString)
                    .hasSize(7)
                    .allMatch(outcome -> outcome.endsWith(" passed"));
        }
    }

    @Test
    @Tag("slow")
    void aValueOfAnExpectedFailureIsCollected() throws Exception {
        String source =
                "class Suite { @ExpectCollected Object held = new ArrayList<>(); @Test @ExpectedFailure void test() { assertTrue(held == null); } }";
        try (ChangingLoader loader = ChangingLoader.of(folder, source, Sources.Compiler.JAVAC)) {
            loader.run(Engine.autoDetecting()).assertOutcomes("test aborted");
        }
    }

    @Test
    void aMethodThatWouldGrowTooLargeStaysAsItIsAndTheOthersHaveValues() throws Exception {
        String source = "class Suite { @Test void large() { int a = 1, b = 1;\n" + "assertEquals(a, b);\n".repeat(3_000)
                + "assertEquals(2, a); }\n" + "@Test void small() { int a = 1; assertEquals(2, a); } }";
        try (ChangingLoader loader = ChangingLoader.of(folder, source, Sources.Compiler.JAVAC)) {
            Results results = loader.run(Engine.autoDetecting());

            assertThat(results.thrown("large")).hasMessage("expected: <2> but was: <1>");
            assertThat(results.details("large")).isEmpty();
            assertThat(results.details("small")).containsExactly("values : a = 1");
        }
    }

    /** In the built jar, ASM's types have other names. */
    @Test
    @Tag("structure")
    void theCountOfEachOpcodeIsThatOfAsmsAnalyzer() throws Exception {
        for (Class<?> type : List.of(
                java.math.BigDecimal.class,
                Math.class,
                Arrays.class,
                java.util.concurrent.ConcurrentHashMap.class,
                java.text.DecimalFormat.class,
                Float.class)) {
            ClassNode node = ClassChange.read(new ClassReader(type.getName()));
            for (MethodNode method : node.methods) {
                var frames = new Analyzer<>(new BasicInterpreter()).analyze(node.name, method);
                IntUnaryOperator words = at -> IntStream.range(0, frames[at].getStackSize())
                        .map(i -> frames[at].getStack(i).getSize())
                        .sum();
                for (int i = 0; i + 1 < frames.length; i++) {
                    AbstractInsnNode each = method.instructions.get(i);
                    if (frames[i] != null
                            && frames[i + 1] != null
                            && (each.getOpcode() < Opcodes.GOTO || each.getOpcode() > Opcodes.RETURN)
                            && each.getOpcode() != Opcodes.ATHROW) {
                        assertThat(StackEffect.of(each))
                                .as("opcode %d", each.getOpcode())
                                .isEqualTo(words.applyAsInt(i + 1) - words.applyAsInt(i));
                    }
                }
            }
        }
    }
}
