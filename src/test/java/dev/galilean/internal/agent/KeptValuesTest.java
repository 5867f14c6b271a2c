package dev.galilean.internal.agent;

import dev.galilean.testkit.Sources;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which statements the agent watches, and which of their values it keeps. */
class KeptValuesTest {
    @TempDir
    Path folder;

    @Test
    void aStatementIsWatchedIfItAssertsOrCallsAHelperThatDoes() throws Exception {
        Cases.check(folder, """
                int n = 1; static void boom(int n) { throw new IllegalStateException(); } static void checkAll(int n) { boom(n); }
                static void shouldHold(int n) { boom(n); } void isZero(int given) { assertEquals(0, given); } void throughTwo(int m) { isZero(m + 1); }
                void failsAlone() { fail(); } boolean verified(int given) { assertEquals(0, given); return true; }
                @Test void another() { assertEquals(0, n); } @Deprecated void annotated(int given) { assertEquals(0, given); }
                Object returned(int given) { return assertInstanceOf(String.class, given); }
                int counted(int given) { return assertInstanceOf(String.class, given).length(); }
                void alone() { assertEquals(0, n); } void checkDeeply(int m) { isZero(m + 1); } static Box box() { return Box.ANY; }
                static class Other { static void checkAll(int n) { boom(n); } } Suite() {} Suite(int given) { assertEquals(0, given); }""", """
                boom(n); =>
                checkAll(n); => n = 1
                Other.checkAll(n); =>
                shouldHold(n); => n = 1
                isZero(n); => given = 1 / n = 1
                annotated(n); => given = 1 / n = 1
                throughTwo(n); => given = 2 / m = 1
                failsAlone(); =>
                another(); => n = 1
                Suite other = this; other.another(); => n = 1
                Suite other = this; other.alone(); => n = 1 / other = suite
                checkDeeply(n); => given = 2 / n = 1
                try { assertEquals(0, n); } catch (Error e) { throw e; } => n = 1
                switch (counted(n)) { case 1, 2, 3 -> boom(1); default -> boom(2); } => given = 1
                switch (counted(n)) { case 1, 1000 -> boom(1); default -> boom(2); } => given = 1
                assertEquals(7, switch (n) { default -> { int i = 0; while (i < n) i++; yield i; } }); =>
                assertNull(new int[n][id(2)]); => n = 1; id(2) = 2
                assertEquals(0, box().twice(n)); => n = 1; Box.twice(n) = 2
                new Suite(n); =>
                returned(n); => given = 1 / n = 1
                counted(n); => given = 1 / n = 1
                if (verified(n)) boom(2); => given = 1
                throw assertThrows(Error.class, () -> id(n)); =>
                assertEquals(1, n); boom(n); =>
                assertEquals(1, n); assertEquals(2, id(n)); => n = 1; id(n) = 1
                assertEquals(7, switch (n) { case 1 -> id(2); case 2 -> 3; case 3 -> 4; default -> 5; }); => n = 1; id(2) = 2
                assertEquals(7, switch (n) { case 1 -> id(2); case 1000 -> 3; default -> 5; }); => n = 1; id(2) = 2
                """);
    }

    @Test
    void aStatementKeepsFifteenValuesAtMost() throws Exception {
        Cases.check(folder, "int a = 1; long b = 2; String c = \"c\";", """
                assertTrue(no(a, b, c, a, b, c, a, b, c, a, b, c, a, b, id(15), id(16))); => a = 1; b = 2; c = c; a = 1; b = 2; c = c; a = 1; b = 2; c = c; a = 1; b = 2; c = c; a = 1; b = 2; id(15) = 15
                """);
    }

    @Test
    void theTwoSidesOfAnEqualityAreKeptWhereTheFailureLacksThem() throws Exception {
        Cases.check(folder, """
                static final Object A = "a", B = "b"; static final List<String> L = List.of("a"); static final int[] I = {1}, J = {2};""", """
                assertThat(A).isEqualTo(B); => compares B = b; A = a
                assertThat(A).isNotNull().as("x").isEqualTo(B); => compares B = b; A = a
                assertThat(L).containsExactlyElementsOf(List.of()); => compares List.of() = []; L = [a]
                assertThat(L).first().isEqualTo(B); =>
                assertThat(L).isNotNull().first().isEqualTo(B); =>
                assertThat(A).isSameAs(B); =>
                assertThat(1).isEqualTo(2); =>
                assertThat(1).isEqualTo(B); =>
                var begun = assertThat(A); begun.isEqualTo(B); =>
                assertThat(A).isNull(); =>
                assertThat(List.of()).isNotEmpty().isEqualTo(B); =>
                assertEquals(A, B); =>
                assertArrayEquals(I, J); => compares I = [1]; J = [2]
                assertArrayEquals(I, J, "why"); =>
                assertIterableEquals(L, List.of()); => compares L = [a]; List.of() = []
                org.junit.Assert.assertEquals(A, B); => compares A = a; B = b
                org.junit.Assert.assertEquals("why", A, B); => compares A = a; B = b
                org.junit.Assert.assertEquals(1L, 2L); =>
                org.junit.Assert.assertNotEquals(A, A); =>
                org.junit.Assert.assertSame(A, B); =>
                org.hamcrest.MatcherAssert.assertThat(A, org.hamcrest.CoreMatchers.is(B)); => compares B = b; A = a
                org.hamcrest.MatcherAssert.assertThat("why", A, org.hamcrest.CoreMatchers.equalTo(B)); => compares B = b; A = a
                org.hamcrest.MatcherAssert.assertThat(A, org.hamcrest.CoreMatchers.is(org.hamcrest.CoreMatchers.equalTo(B))); => compares B = b; A = a
                org.hamcrest.MatcherAssert.assertThat(A, org.hamcrest.CoreMatchers.not(org.hamcrest.CoreMatchers.equalTo(A))); =>
                org.hamcrest.MatcherAssert.assertThat(A, org.hamcrest.CoreMatchers.sameInstance(B)); =>
                """);
    }

    @ParameterizedTest
    @EnumSource
    void aLoopShowsTheVariablesThatTellItsRounds(Sources.Compiler compiler) throws Exception {
        new Cases(folder, "static void from(long first, int n) { do { assertTrue(id(1) > n); } while (n++ < 2); }", """
                for (int i = 0; i < 3; i++) { int other = id(9); if (i == 1) fail(); } => i = 1
                for (long l = 0; l < 3; l += 2) for (double d = 0; d < 1; d += 0.5) if (l + d > 2) fail(); => l = 2; d = 0.5
                long wide = id(1); for (float f = 1; f < 3; f *= 2) if (f > wide) fail(); => f = 2.0
                for (int n : new int[] {4}) for (short s : new short[] {5}) for (String t : new String[] {"t"}) if (n + s > t.length()) fail(); => n = 4; s = 5; t = t
                for (int n : List.of(1, 2)) { int copy = n + 1, drawn = id(n); if (n == 2) fail(); } => n = 2
                for (long n : new long[] {4, 5}) if (n == 5) fail(); => n = 5
                var all = java.util.stream.IntStream.of(3).iterator(); while (all.hasNext()) { int n = all.nextInt(); if (n > 0) fail(); } => n = 3
                String rest = "abc"; int fixed = id(1); while (rest.length() > fixed) { rest = rest.substring(1); if (rest.length() == 1) fail(); } => rest = c
                int i = 0; while (i < 2) i++; fail("" + id(1)); => id(1) = 1
                int i = id(0); assertEquals(0, id(1)); while (i < 2) i++; => id(1) = 1
                for (int i = 0; i < 2; i++) { if (i == 1) assertEquals(0, id(1)); for (int j = 0; j < 2; j++) id(j); } => i = 1; id(1) = 1
                from(1, 0); => n = 1; id(1) = 1; n = 1
                int outer = id(1); long wide = id(2); Map.of("k", 3L).forEach((key, value) -> { int own = id(outer); assertEquals(wide, own); }); => key = k; value = 3; wide = 2; own = 1
                ((LongConsumer) first -> ((IntConsumer) second -> assertEquals(first, 0)).accept(2)).accept(1); => second = 2; first = 1
                """)
                .check(compiler, "-g", "p.java");
    }
}
