package dev.galilean.details;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatementTest {
    /** In each sample, the failing line ends in a comment with an exclamation mark, and the lines to show in any comment of that kind. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "void a() {\n  before();\n  assertTrue(x); //!\n  after();\n}",
                "void a() {\n  before();\n  assertThat(x) //.\n    // why //.\n    .hasSize(2) //!\n    .isEmpty(); //.\n  after();\n}",
                "before();\nassertEquals( //.\n  \"(;{\", //.\n  call(')')); //!\nafter();",
                "before();\nint sum = //.\n  add(1) //!\n  + 2; //.\nafter();",
                "i++;\nassertEquals(\"\"\" //!\n  a ( //.\n  b\"\"\", //.\n  x); //.\nafter();",
                "before();\nassertThrows(X.class, () -> { //!\n  run(); //.\n}); //.\nafter();",
                "if (broken()) { //!\n  run();\n}",
                "switch (x) {\n  case 1 -> {\n    fail(); //!\n  }\n}",
                "/* ( */\nfail(); //!\n/* ) */",
                "fun `it's (odd`() {\n  val a = 1\n  assertEquals(1, a) //!\n  val b = 2\n}",
                "val a = 1\nassertThrows<X> { //!\n  run() //.\n} //.\nval b = 2",
                "val a = list //.\n  ?.first() //!\n  ?: 0 //.\nnext()",
                "list.forEach { each ->\n  check(each) //!\n}"
            })
    void itIsTheWholeStatementAndNoMore(String sample) {
        List<String> lines = sample.lines().toList();
        int failing = IntStream.range(0, lines.size())
                        .filter(i -> lines.get(i).endsWith("//!"))
                        .sum()
                + 1;

        for (String lineEnd : List.of("\n", "\r\n")) {
            assertThat(new Statement(String.join(lineEnd, lines)).at(failing, false))
                    .map(String::strip)
                    .isEqualTo(lines.stream()
                            .filter(line -> line.matches(".*//[!.]"))
                            .map(String::strip)
                            .toList());
        }
    }

    @Test
    void aLambdaOnItsOwnLinesStandsForItself() {
        Statement source = new Statement("assertAll(\n  () -> one(),\n  () -> two(\n    2),\n  () -> three()\n);");

        assertThat(source.at(2, true)).containsExactly("() -> one(),");
        assertThat(source.at(4, true)).containsExactly("() -> two(", "  2),");
        assertThat(source.at(5, true)).containsExactly("() -> three()");
    }

    @Test
    void ofALongStatementFiveLinesWithTheFailingOneAreShown() {
        Statement source = new Statement("a()\n.b()\n.c()\n.d()\n.e()\n.f()\n.g()\n.h()\n.i();");

        assertThat(source.at(2, false)).containsExactly("a()", ".b()", ".c()", ".d()", ".e() ...");
        assertThat(source.at(7, false)).containsExactly("... .d()", ".e()", ".f()", ".g()", ".h() ...");
    }

    @Test
    void aLineThatIsNotThereOrHasNoCodeShowsNothing() {
        Statement source = new Statement("// a comment\nfail();");

        assertThat(List.of(source.at(1, false), source.at(3, false), source.at(0, false)))
                .containsOnly(List.of());
    }
}
