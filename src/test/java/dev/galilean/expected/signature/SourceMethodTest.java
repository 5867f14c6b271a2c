package dev.galilean.expected.signature;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A method has the calls of its source, in their order, whichever compiler has made its class. */
class SourceMethodTest {
    // A body, in which | ends a line, and its calls.
    private static final List<String[]> ROWS =
            """
        while (a()) b(); c();                                              = a b c
        c(); while (a() && d()) { b(); e(); }                              = c a d b e
        for (a(); b(); c()) d(); e();                                      = a b d c e
        while (a()) { while (b()) { c(); } d(); } e();                     = a b c d e
        while (a()) { if (b()) continue; else c(); d(); } while (e()) a(); = a b c d e a
        while (a()) while (b()) while (c()) d(); e();                      = a b c d e
        if (a()) return; while (b()) c(); d();                             = a b c d
        if (a()) throw new Error(); while (b()) c();                       = a Error throw b c
        if (a()) b(); else while (c()) d(); e();                           = a b c d e
        if (a()) do b(); while (c()); while (d()) e();                     = a b c d e
        try { a(); } catch (Error x) { b(); } while (c()) d();             = a b c d
        while (a()) { do b(); while (c()); d(); }                          = a b c d
        do { while (a()) b(); } while (c()); d();                          = a b c d
        switch (o.hashCode()) { case 1: do a(); while (b()); } while (c()) d(); = hashCode a b c d
        while (a()) {} b();                                                = a b
        do a(); while (b()); c();                                          = a b c
        if (a()) b(); else c(); d();                                       = a b c d
        if (a()) b(); else do c(); while (d()); e();                       = a b c d e
        if (a()) b(); else for (;;) { c(); if (d()) break; e(); }          = a b c d e
        try {|a();|} finally {|b();|}|c();                                 = a b c
        try {|a();|} finally {|b();|c();|}                                 = a b c
        try {|a();|} finally {|b();|}|b();|c();                            = a b b c
        try {|a();|return;|} finally {|b();|}                              = a b
        try {|a();|} finally {|}|b();                                      = a b
        if (a()) try {|throw new Error();|} finally {|b();|}|b();|c();     = a Error throw b b c
        if (a()) try { throw new Error(); } finally { b(); } c(); d();     = a Error throw b c d
        try {|a();|} finally {|if (b()) throw new Error();|}|c();          = a b Error throw c
        try (var in = open()) {|a();|}|b();                                = open a b
        try (var in = open()) {|in.read();|}|throw new Error();            = open read Error throw
        open().close();                                                    = open close
        synchronized (this) {|a();|}|Error e = new Error();|throw e;       = a Error throw
        run(o::toString); Objects.requireNonNull(o);                       = run requireNonNull
        o.getClass(); run(o::notify);                                      = getClass run
        Object p = o = Objects.requireNonNull(o); a();                     = requireNonNull a
        new Object(); a();                                                 = Object a
        run(() -> { a(); run(() -> b()); }); c();                          = a b run run c
        run(new Runnable() { { d(); } public void run() { a(); Code.run(() -> b()); } }); c(); = a b run new run c
        o = new Comparable<String>() { public int compareTo(String s) { a(); return 0; } };    = a new
        o = new Member(); a();                                             = Member a
        """.lines().map(row -> row.split(" += (?=[^=;]*$)", -1)).toList();

    private static final String HELPERS = """
        Object o = "";
        static boolean a() { return true; }
        static boolean b() { return true; }
        static boolean c() { return true; }
        static boolean d() { return true; }
        static boolean e() { return true; }
        static Reader open() { return null; }
        static void run(Runnable code) {}
        static class Member { void other() { b(); } }
        void statements() { run(null); run(open()::toString); }
        """;

    @TempDir
    Path folder;

    private URLClassLoader compiled(Sources.Compiler compiler) throws IOException {
        String methods = IntStream.range(0, ROWS.size())
                .mapToObj(i -> "void m" + i + "() throws Throwable {\n" + ROWS.get(i)[0].replace('|', '\n') + "\n}\n")
                .collect(joining());
        return Sources.compile(folder, Map.of("p", "class Code {" + methods + HELPERS + "}"), compiler);
    }

    @ParameterizedTest
    @EnumSource
    @Tag(Fork.ONCE)
    void whatACompilerAddsCopiesOrMovesDoesNotCount(Sources.Compiler compiler) throws Exception {
        try (URLClassLoader loader = compiled(compiler)) {
            Class<?> type = loader.loadClass("p.Code");

            assertThat(IntStream.range(0, ROWS.size())
                            .mapToObj(i -> ROWS.get(i)[0] + " = "
                                    + SourceMethod.named(type, "m" + i).get(0).calls.stream()
                                            .map(SourceMethod.Call::name)
                                            .collect(joining(" "))))
                    .containsExactlyElementsOf(
                            ROWS.stream().map(row -> row[0] + " = " + row[1]).toList());
        }
    }

    @Test
    void aMethodUsesOnlyMethodsAndItsCallsKnowTheirStatements() throws Exception {
        try (URLClassLoader loader = compiled(Sources.Compiler.JAVAC)) {
            Class<?> type = loader.loadClass("p.Code");

            assertThat(SourceMethod.named(type, "statements").get(0).calls)
                    .extracting(SourceMethod.Call::statement)
                    .containsExactly(0, 1, 1);
            assertThat(SourceMethod.named(type, "m" + (ROWS.size() - 1)).get(0).uses)
                    .extracting(used -> used.name())
                    .containsExactlyInAnyOrder("<init>", "a");
        }
    }
}
