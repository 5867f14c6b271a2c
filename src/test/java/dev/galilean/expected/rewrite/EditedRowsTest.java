package dev.galilean.expected.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.text.Secrets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which failure gets the line of a row that is gone, and with it its reason. Here, such a row is called "old". */
class EditedRowsTest {
    private static final Secrets SECRETS = new Secrets("", "");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            other values         | a#c[~"old"] X="a" -- why                           | a#c[1] X:b             | a#c[~"case 1"] X="b" -- why
            another type         | a#c[~"old"] X="a" -- why                           | a#c[1] Y:b             | a#c[~"case 1"] Y="b"; a#c[~"old"] X="a" -- why
            another type as well | a#c[~"old"] X="a" -- why                           | a#c[1] X:b Y:b         | a#c[~"case 1"] X="b"; a#c[~"case 1"] Y="b"; a#c[~"old"] X="a" -- why
            another method       | a#c[~"old"] X="a" -- why                           | a#d[1] X:b             | a#c[~"old"] X="a" -- why; a#d[~"case 1"] X="b"
            a wildcard           | a#c*[~"old"] X="a" -- why                          | a#c[1] X:a             | a#c[~"case 1"] X="a"; a#c*[~"old"] X="a" -- why
            the same values win  | a#c[~"old"] X="a" -- why                           | a#c[1] X:a; a#c[2] X:b | a#c[~"case 1"] X="a" -- why; a#c[~"case 2"] X="b"
            one row takes one    | a#c[~"old 1"] X="a" -- 1; a#c[~"old 2"] X="z" -- 2 | a#c[1] X:a             | a#c[~"case 1"] X="a" -- 1; a#c[~"old 2"] X="z" -- 2
            two parts are one    | a#c[~"old"] X="a" -- why; a#c[~"old"] X="z"        | a#c[1] X:b             | a#c[~"case 1"] X="b" -- why
            another environment  | a#c[~"old"] X="m" on=mac; a#c[~"old"] X="a"        | a#c[1] X:b             | a#c[~"case 1"] X="m" on=mac; a#c[~"case 1"] X="b"
            a part is fixed      | a#c[~"old"] X="a" -- why; a#c[~"old"] Y="a"        | a#c[1] X:b             | a#c[~"case 1"] X="b" -- why
            """)
    void aLineFollowsItsRowOnlyIfNothingButTheValuesHaveChanged(String name, String before, String run, String after) {
        ParsedFile file = Addresses.file(spelledOut(before).split("\n", -1));
        List<Observation> failures =
                Stream.of(run.split(";", -1)).map(RewriteTest::seen).toList();
        List<Rename> renames = Rename.findAll(
                file,
                failures,
                List.of(),
                line -> line.selector().toString().contains("old"),
                Addresses.LINUX,
                SECRETS);

        Edits edits = Rewrite.of(
                file,
                failures,
                renames,
                new Recording(Mode.UPDATE, Addresses.LINUX, List.of(), "", null, SECRETS),
                new RewriteTest.Facts(),
                Day.of(2027, 3, 1).orElseThrow());

        assertThat(new String(edits.bytes(), UTF_8).lines().filter(line -> !line.isEmpty()))
                .containsExactlyInAnyOrderElementsOf(spelledOut(after).lines().toList());
    }

    private static String spelledOut(String lines) {
        return RewriteTest.lines(lines).replaceAll("([XY])=(\"\\w\")", "exact throws=$1 message=$2 cause=none");
    }
}
