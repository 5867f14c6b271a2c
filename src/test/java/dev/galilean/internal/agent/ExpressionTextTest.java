package dev.galilean.internal.agent;

import dev.galilean.testkit.Sources;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A value stands beside the expression that gave it, written as the source has it. */
class ExpressionTextTest {
    @TempDir
    Path folder;

    @Test
    void arithmeticKeepsTheParenthesesThatItNeeds() throws Exception {
        Cases.check(folder, "static final int A = id(7), B = id(2); static final double R = id(3);", """
                assertTrue(no(id(A + B + 1))); => id(A + B + 1) = 10; no(id(A + B + 1)) = false
                assertTrue(no(id(A - (B - 1)))); => id(A - (B - 1)) = 6; no(id(A - (B - 1))) = false
                assertTrue(no(id((A + B) * 3))); => id((A + B) * 3) = 27; no(id((A + B) * 3)) = false
                assertTrue(no(id(A * B + A / B))); => id(A * B + A / B) = 17; no(id(A * B + A / B)) = false
                assertTrue(no(id(A / (B * B)))); => id(A / (B * B)) = 1; no(id(A / (B * B))) = false
                assertTrue(no(id(A % (B + 1)))); => id(A % (B + 1)) = 1; no(id(A % (B + 1))) = false
                assertTrue(no(R % 2.5, (R - 1) % 2)); => no(R % 2.5, (R - 1.0) % 2.0) = false
                assertTrue(no(A * (id(B) + 1), (long) (A + B) * 2, A - B - 1, A * B * 2)); => id(B) = 2; no(A * (id(B) + 1), (A + B) * 2, A - B - 1, A * B * 2) = false
                assertEquals(0, ("n" + (A + B) + A * B).length()); => ("n" + (A + B) + A * B).length() = 4
                assertEquals(0, "n".concat("n" + A).length()); => "n".concat("n" + A) = nn7; "n".concat("n" + A).length() = 3
                assertTrue(no(id(-A))); => id(...) = -7; no(id(...)) = false
                assertTrue(no(id(A << 1))); => id(...) = 14; no(id(...)) = false
                """);
    }

    @Test
    void aConstantIsWrittenByItsParametersType() throws Exception {
        Cases.check(
                folder,
                "static int of(boolean b, char c, byte d) { return 0; } static int wide(long l, double d, float f) { return 0; }",
                """
                assertEquals(1, of(true, 'x', (byte) 1)); => of(true, 'x', 1) = 0
                assertEquals(1, of(false, '1', (byte) 100)); => of(false, '1', 100) = 0
                assertEquals(1, wide(1, 1, 2)); => wide(1, 1.0, 2.0) = 0
                assertEquals(1, wide(5_000_000_000L, 0.25, 0)); => wide(5000000000, 0.25, 0.0) = 0
                assertTrue(no(-1, 5, 1000, 100_000, null, "text")); => no(-1, 5, 1000, 100000, null, "text") = false
                assertTrue(no(String.class, Map.Entry.class)); => no(String.class, Entry.class) = false
                assertTrue(no()); => no() = false
                assertEquals("", String.format("a".repeat(id(1)))); => id(1) = 1; "a".repeat(id(1)) = a; String.format("a".repeat(id(1))) = a
                assertEquals(0, Math.max(1, 2) + "tea".length() + java.time.Duration.ofDays(1).toHours()); =>
                assertEquals(0, Math.abs(id(-2))); => id(-2) = -2; Math.abs(id(-2)) = 2
                """);
    }

    @Test
    void whatOnlyConvertsIsLeftOut() throws Exception {
        Cases.check(
                folder,
                "static final int A = id(7); static final Object TEXT = \"tea\"; static final Integer BOXED = 3; static final long WIDE = id(2);",
                """
                assertTrue(no((long) A, (short) A, (int) WIDE)); => no(A, A, WIDE) = false
                assertTrue(no(id(BOXED))); => id(BOXED) = 3; no(id(BOXED)) = false
                assertEquals(1, ((String) TEXT).length()); => TEXT.length() = 3
                assertEquals(1, Objects.requireNonNull(TEXT).toString().length()); => TEXT.toString() = tea; TEXT.toString().length() = 3
                assertTrue(no(String.valueOf(A), Integer.valueOf("4"))); => no(String.valueOf(A), Integer.valueOf("4")) = false
                assertTrue(no(new StringBuilder().append(A).length())); => new StringBuilder().append(A).length() = 1; no(new StringBuilder().append(A).length()) = false
                """);
    }

    @Test
    void aMemberIsNamedAsTheTestWouldNameIt() throws Exception {
        Cases.check(
                folder,
                "int field = 3; static int shared = 6; Box box = new Box(2); class Inner { void run() { assertEquals(0, field + shared); } }",
                """
                assertEquals(0, field + shared + box.size); => field = 3; shared = 6; box = box; box.size = 2
                assertEquals(0, Box.made + Box.Lid.count + Box.twice(1) + Box.ANY.size); => Box.made = 4; Lid.count = 5; Box.twice(1) = 2; Box.ANY.size = 0
                assertTrue(no(this, new Box(field).getSize())); => field = 3; new Box(field).getSize() = 3; no(this, new Box(field).getSize()) = false
                new Inner().run(); => field = 3; shared = 6
                int kept = id(1); new Object() { void run() { assertEquals(0, kept); } }.run(); => kept = 1
                assertEquals(0, (field > 0 ? box : Box.ANY).getSize()); => field = 3; box = box; ...getSize() = 2
                assertTrue(no((Runnable) () -> {}, field + " of " + shared + box.size)); => field = 3; shared = 6; box = box; box.size = 2; no(..., field + " of " + shared + box.size) = false
                assertEquals("", Box.ANY.toString().trim().trim().trim().trim().trim().trim().trim().trim().isEmpty()); => Box.ANY.toString() = box; Box.ANY.toString().trim() = box; Box.ANY.toString().trim().trim() = box; Box.ANY.toString().trim().trim().trim() = box; Box.ANY.toString().trim().trim().trim().trim() = box; Box.ANY.toString().trim().trim().trim().trim().trim() = box; Box.ANY.toString().trim().trim().trim().trim().trim().trim() = box; Box.ANY.toString().trim().trim().trim().trim().trim().trim().trim() = box; ...toString().trim().trim().trim().trim().trim().trim().trim().trim() = box; ...trim().trim().trim().trim().trim().trim().trim().trim().isEmpty() = false
                """);
    }

    @Test
    void anItemOfAnArrayHasItsIndex() throws Exception {
        Cases.check(
                folder,
                "static final int[] I = {1}; static final short[] S = {2}; static final long[] L = {3}; static final char[] C = {'c'}; static final float[] F = {1.5f}; static final double[] D = {2.5}; static final String[][] T = {{\"t\"}}; static final boolean[] B = {false};",
                """
                assertEquals(0, I[0] + S[0] + L[I.length - 1]); => I[0] = 1; S[0] = 2; I.length = 1; L[I.length - 1] = 3
                assertEquals(0, C[0] + F[0] + D[0]); => C[0] = c; F[0] = 1.5; D[0] = 2.5
                assertEquals("", T[0][0]); => T[0] = [t]; T[0][0] = t
                assertTrue(B[0]); =>
                """);
    }

    @Test
    void withoutTheNamesOfVariablesCallsAndFieldsStillShow() throws Exception {
        new Cases(folder, "int field = 3; static void hasSize(Box box) { assertEquals(0, box.getSize()); }", """
                Box box = new Box(1); assertEquals(0, field + box.getSize()); => field = 3; ...getSize() = 1
                Box box = Box.ANY; int n = 2; assertEquals(1, box.size + id(n)); => ...size = 0; id(...) = 2
                hasSize(new Box(1)); => ...getSize() = 1
                for (int i = 0; i < 2; i++) assertEquals(1, id(i)); => id(...) = 0
                """)
                .check(Sources.Compiler.JAVAC, "-g:source,lines", "p.java");
    }

    /** The Java here is what Kotlin's compiler makes. The project in {@code src/it/kotlin} has that compiler itself. */
    @Test
    void whatKotlinAddsIsLeftOut() throws Exception {
        new Cases(folder, """
                static class PricesKt { static int net(int n) { return n; } static int gross$default(Box of, int tax, int mask, Object marker) { return 1; }
                    static int none$default(int mask, Object marker) { return 1; } }
                int $captured = 2, made$delegate = 3; int getTotal$shop() { return 4; } static int getShared() { return 5; } int getAt(int i) { return i; }""", """
                assertEquals(0, Box.ANY.getSize() + getTotal$shop() + Box.ANY.toString().length()); => Box.ANY.size = 0; total = 4; Box.ANY.toString() = box; Box.ANY.toString().length = 3
                assertEquals(0, getShared() + getAt(1)); => getShared() = 5; getAt(1) = 1
                assertEquals(0, PricesKt.net(1) + PricesKt.gross$default(Box.ANY, 0, 2, null) + PricesKt.none$default(1, null)); => net(1) = 1; gross(Box.ANY, ...) = 1; none(...) = 1
                assertEquals(0, $captured + made$delegate); => captured = 2
                var count = new kotlin.jvm.internal.Ref.IntRef(); count.element = 2; assertEquals(0, count.element); => count = 2
                assertTrue(kotlin.jvm.internal.Intrinsics.areEqual((Object) Box.ANY, kotlin.collections.CollectionsKt.listOf(1))); =>
                for (int $index = 0; $index < 1; $index++) assertEquals(0, id(1)); => id(1) = 1
                """).check(Sources.Compiler.JAVAC, "-g", "ppp.kt");
    }
}
