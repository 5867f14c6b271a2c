package dev.galilean.expected.rewrite;

import static dev.galilean.expected.file.Addresses.address;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.expected.file.Addresses;
import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.CauseChain;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.SourceLine;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.expected.signature.TestFrames;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.expected.signature.ThrowingStack;
import dev.galilean.expected.signature.VolatileValues;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.junit.Day;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.text.Secrets;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RewriteTest {
    private static final Day TODAY = Day.of(2027, 3, 1).orElseThrow();

    private static final Recording RECORD =
            new Recording(Mode.RECORD, Addresses.LINUX, List.of(), "", null, new Secrets("", ""));
    private static final Recording PRUNE =
            new Recording(Mode.PRUNE, Addresses.LINUX, List.of(), "", null, new Secrets("", ""));

    /** Has each call that a place below names, so that none is out of date. */
    static class Code {
        void setUp() {
            f();
            g();
        }

        void c() {
            f();
            g();
        }

        void f() {}

        void g() {}
    }

    private static final String NONE = " (message|cause)=none";
    private static final FailedStarts STARTS = new FailedStarts();
    private static final VolatileValues VALUES = VolatileValues.of(TestCode.NONE);
    private static final TestCode CODE = new TestCode(List.of(Code.class), "c");

    /**
     * A selector, then "passed" or its failures; nothing for an aborted test. A failure is a type. It may have a message
     * after a colon, with underscores for spaces, a cause after a ^, and a place after an at sign.
     */
    static Observation seen(String text) {
        List<String> words = List.of(text.strip().split(" ", -1));
        Set<Signature> failures = new LinkedHashSet<>();
        words.stream()
                .skip(1)
                .filter(word -> !word.equals("passed"))
                .map(RewriteTest::part)
                .forEach(failures::add);
        return new Observation(
                address(words.get(0)),
                words.contains("passed"),
                failures.isEmpty() ? List.of() : List.of(List.copyOf(failures)),
                false,
                text.contains("@setUp."),
                VALUES);
    }

    private static Signature part(String word) {
        String[] placed = word.split("@", 2);
        List<ThrowableText> chain = Stream.of(placed[0].split("\\^", -1))
                .map(link -> link.split(":", 2))
                .map(link -> ThrowableText.of(
                        List.of(link[0], "Throwable"), link.length == 1 ? null : link[1].replace('_', ' ')))
                .toList();
        TestFrames frames = TestFrames.UNKNOWN;
        if (placed.length == 2) {
            Place place = Addresses.file("a at=" + placed[1])
                    .entries()
                    .findFirst()
                    .orElseThrow()
                    .expects()
                    .at();
            StackTraceElement frame = new StackTraceElement("a", "c", "A.java", 1);
            frames = new TestFrames(
                    CODE,
                    new SourceLine(
                            frame,
                            place.method().isEmpty() ? "c" : place.method(),
                            place.call(),
                            List.of(place.call()),
                            List.of()),
                    null,
                    false);
        }
        return new Signature(
                chain.subList(0, 1),
                false,
                null,
                null,
                new CauseChain(
                        chain.subList(1, chain.size()),
                        chain.subList(Math.max(1, chain.size() - 1), chain.size()),
                        "",
                        false,
                        STARTS),
                frames,
                ThrowingStack.UNKNOWN,
                null,
                VALUES,
                false);
    }

    /** All of a class named "whole" runs, and all cases of a method named "c" or "d". A method named "gone" is. */
    static final class Facts implements SuiteFacts {
        @Override
        public boolean lacksClass(Selector selector) {
            return selector.className().toString().equals("deleted");
        }

        @Override
        public boolean ranWhole(Selector selector) {
            return selector.className().toString().equals("whole")
                    || (selector.className().isLiteral()
                            && List.of("c", "d").contains(String.valueOf(selector.method())));
        }

        @Override
        public boolean lacksMethod(Selector selector) {
            return String.valueOf(selector.method()).equals("gone");
        }

        @Override
        public boolean mayBeRenamedElsewhere(Selector selector) {
            return false;
        }

        @Override
        public boolean lacksCase(Selector selector) {
            return !selector.cases().isEmpty()
                    && selector.className().toString().equals("whole");
        }
    }

    private static byte[] rewrite(Recording recording, byte[] file, List<Observation> run) {
        return Rewrite.of(new ParsedFile(file).whole(), run, List.of(), recording, new Facts(), TODAY)
                .bytes();
    }

    private static byte[] record(byte[] file, List<Observation> run) {
        return rewrite(RECORD, file, run);
    }

    private static String rewrite(Recording recording, String file, String... run) {
        return new String(
                rewrite(
                        recording,
                        file.getBytes(UTF_8),
                        Stream.of(run).map(RewriteTest::seen).toList()),
                UTF_8);
    }

    /** With "message=none" and "cause=none", which most lines here have, left out. */
    private static String record(String file, String... run) {
        return rewrite(RECORD, file, run).replaceAll(NONE, "");
    }

    static String lines(String text) {
        return text == null
                ? ""
                : Stream.of(text.split(";", -1))
                        .map(line -> line.strip() + "\n")
                        .collect(joining());
    }

    private static void assertRewrites(Recording recording, String before, String run, String after) {
        String[] observations = run.split(";", -1);
        String once = rewrite(recording, lines(before), observations);
        assertThat(once.replaceAll(NONE, "").replace("; ", ", "))
                .isEqualTo(lines(after).replaceAll(NONE, ""));
        assertThat(rewrite(recording, once, observations)).as("a second time").isEqualTo(once);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a line for each part   |                              | a#c Y X X; a#d passed      | a#c exact throws=X; a#c exact throws=Y
            names cases            |                              | a#c[2] X; b#a X            | a#c[~"case 2"] exact throws=X; b#a exact throws=X
            keeps a covering line  | a#c   -- why                 | a#c X                      | a#c   -- why
            upgrades a supertype   | a#c throws=Throwable -- why  | a#c X:no                   | a#c throws=Throwable message="no" -- why
            upgrades a case        | a#c[2]  throws=X             | a#c[2] X:no                | a#c[~"case 2"] exact  throws=X message="no"
            upgrades beside a broad line | a; a#c[2] throws=X       | a#c[2] X:no                | a; a#c[~"case 2"] exact throws=X message="no"
            keeps a number for a rival | a#c[2] throws=X; a#c["case 2"] on=mac | a#c[2] X:no | a#c[2] exact throws=X message="no"; a#c["case 2"] on=mac
            keeps a name for a rival | a#c["case 2"] throws=X; a#c[2] on=mac | a#c[2] X:no | a#c["case 2"] exact throws=X message="no"; a#c[2] on=mac
            keeps each line's form | a#c["case 2"] exact throws=X; a#c[~"case 2"] exact throws=Y | a#c[2] X Y | a#c["case 2"] exact throws=X; a#c[~"case 2"] exact throws=Y
            upgrades a covered part | a#c throws=X; a#c message="a" | a#c X:a                  | a#c exact throws=X message="a"; a#c exact message="a"
            keeps a broad flaky line | a flaky                    | a#c X passed               | a flaky
            spells an overload out | a#c throws=X                 | a#c Y; a#c(int) X          | a#c throws=X; a#c() exact throws=Y
            upgrades a name        | a#c["case 2"] throws=X       | a#c[2] X:no                | a#c[~"case 2"] exact throws=X message="no"
            splits types           | a#c throws=X,Y until=2099-01-01 -- why | a#c X:a Y:b      | a#c exact throws=X message="a" until=2099-01-01 -- why; a#c exact throws=Y message="b" until=2099-01-01 -- why
            leaves any             | a#c throws=X message=any     | a#c X:no                   | a#c exact throws=X message=any
            leaves any of a new type | a#c throws=X message=any   | a#c Y:no                   | a#c exact throws=Y message=any
            leaves a broad line    | a#c throws=X                 | a#c[1] X:no                | a#c throws=X
            adds a part            | a#c throws=X message="a" flaky -- why | a#c Y X:a         | a#c exact throws=X message="a" flaky -- why; a#c exact throws=Y flaky
            drops a fixed part     | a#c throws=X message="a"; a#c throws=X message="b" | a#c X:b | a#c exact throws=X message="b"
            keeps a flaky part     | a#c message="a" flaky; a#c message="b" flaky | a#c X:b    | a#c message="a" flaky; a#c exact message="b" flaky
            widens nothing         | a#c throws=X message="order ab7" -- why | a#c X:order_cd9 | a#c exact throws=X message="order cd9" -- why
            writes cause and place |                              | a#c X:a^Y:b@f:2            | a#c exact throws=X message="a" cause=Y cause-message="b" at=f:2
            a line for each place  |                              | a#c X@f X@g X@f            | a#c exact throws=X at=f; a#c exact throws=X at=g
            upgrades format 2      | a#c throws=X message="a *" -- why | a#c X:a_b^Y:c@f       | a#c exact throws=X message="a *" cause=Y cause-message="c" at=f -- why
            keeps a cut message    | a#c throws=X message="a"     | a#c X:a_b^Y:5_ms@f         | a#c throws=X message="a" cause=Y cause-message="*" at=f
            splits by place        | a#c throws=X message="a" -- why | a#c X:a@f X:a@g         | a#c exact throws=X message="a" at=f -- why; a#c exact throws=X message="a" at=g -- why
            leaves format 3        | a#c exact throws=X           | a#c X:a^Y@f                | a#c exact throws=X
            takes out a cause      | a#c cause=Y at=f  flaky      | a#c X:a                    | a#c exact throws=X message="a"  flaky
            pairs by place         | a#c exact throws=X message="a" at=f -- 1; a#c exact throws=X message="b" at=g -- 2 | a#c X:c@g X:d@f | a#c exact throws=X message="d" at=f -- 1; a#c exact throws=X message="c" at=g -- 2
            a place comes first    |                              | a#c X X@f                  | a#c exact throws=X at=f
            pairs by type first    | a#c exact throws=X at=f -- 1; a#c exact throws=Y at=g -- 2 | a#c Y@h X@i | a#c exact throws=X at=i -- 1; a#c exact throws=Y at=h -- 2
            keeps a flaky reason apart | a#c throws=X flaky -- 1; a#c throws=Y flaky -- 2 | a#c Z | a#c exact throws=Z flaky -- 1; a#c throws=Y flaky -- 2
            keeps a flaky type once | a#c exact throws=X message="a" flaky | a#c X:b           | a#c exact throws=X message="b" flaky
            merges reasons         | a#c throws=X -- 1; a#c throws=Y until=2099-01-01 -- 2 | a#c Z | a#c exact throws=Z until=2099-01-01 -- 1, 2
            keeps the earlier day  | a#c throws=X until=2099-01-01; a#c throws=Y until=2098-01-01 -- 2 | a#c Z | a#c exact throws=Z until=2098-01-01 -- 2
            keeps its earlier day  | a#c throws=X until=2098-01-01 -- 1; a#c throws=Y until=2099-01-01 | a#c Z | a#c exact throws=Z until=2098-01-01 -- 1
            waits for the body     | a#c throws=X -- 1; a#c at=f -- 2 | a#c Z@setUp.g          | a#c throws=X -- 1; a#c at=f -- 2; a#c exact throws=Z at=setUp.g
            replaces in setup      | a#c at=setUp.f -- 1          | a#c Z@setUp.g              | a#c exact throws=Z at=setUp.g -- 1
            drops a deleted class  | deleted; deleted#c skip      | a#c passed                 | deleted#c skip
            replaces a failure     | a#c throws=X message="one cent off" on=linux until=2099-01-01 -- why | a#c Y:a_stranger_got_in | a#c exact throws=Y message="a stranger got in" on=linux until=2099-01-01 -- why
            pairs by type          | a#c throws=X message="a"; a#c throws=Y message="b" | a#c Y:c X:d | a#c exact throws=X message="d"; a#c exact throws=Y message="c"
            drops a fixed test     | # note; a#c -- why; a#d      | a#c passed                 | # note; a#d
            drops its comment too  | # 1; a#b; # 2; # more; a#c; # 3; a#d | a#c passed    | # 1; a#b; # 3; a#d
            keeps a loose comment  | a#b; # 1; ; a#c                | a#c passed           | a#b; # 1;
            drops a second blank   | a#b; ; # 2; a#c; a#gone; ; a#d | a#c passed           | a#b; ; a#d
            keeps a header         | # header; ; a#c              | a#c passed                 | # header;
            brings a place up to date | a#c exact throws=X at=h -- why | a#c X@f:1/1         | a#c exact throws=X at=f:1/1 -- why
            gives each line its place | a#c exact throws=X at=f:1/2 -- 1; a#c exact throws=X at=f:2/2 -- 2 | a#c X@f:1/3 X@f:2/3 | a#c exact throws=X at=f:1/3 -- 1; a#c exact throws=X at=f:2/3 -- 2
            drops one case         | a#e[1]; a#e["case 2"]; a#e[3] | a#e[1] passed; a#e[2] passed | a#e[3]
            keeps flaky            | a#c flaky                    | a#c passed                 | a#c flaky
            keeps aborted          | a#c                          | a#c                        | a#c
            keeps skip             | a#c skip; a#gone skip        | a#c passed                 | a#c skip; a#gone skip
            drops a fixed method   | a#c                          | a#c[1] passed; a#c[2] passed; a#c[self] passed |
            keeps a picked method  | a#e                          | a#e[1] passed              | a#e; a#e[~"case 1"] passes
            keeps a failing method | a#c                          | a#c[1] passed; a#c[2] X    | a#c; a#c[~"case 1"] passes
            keeps other overloads  | a#e                          | a#e(int) passed            | a#e; a#e(int) passes
            drops an overload      | a#c(int)                     | a#c(int)[1] passed         |
            drops a fixed class    | whole; whole#c passes        | whole#c passed; whole#d passed |
            drops what is gone     | a#gone flaky; whole#c[2]; whole#c[1] | whole#c[1] X       | whole#c[1]
            exempts from a class   | a                            | a#c passed; a#d X; a[self] passed | a; a#c passes
            exempts after a drop   | a#*; a#c                     | a#c passed                 | a#*; a#c passes
            exempts from a number  | a#e[2]                       | a#e[2][1] passed           | a#e[~"case 2"][~"case 1"] passes; a#e[2]
            keeps a pattern        | a#e[~"case *"] throws=X      | a#e[1] Y                   | a#e[~"case *"] throws=X; a#e[~"case 1"] exact throws=Y
            ends an exemption      | a; a#c passes                | a#c X                      | a
            keeps a broad exemption | a; a#* passes               | a#c X; a#d passed          | a; a#* passes; a#c exact throws=X
            drops a lone exemption | a#c passes; a#d* passes      | a#c passed; a#d passed     | a#d* passes
            narrows a broad line   | a throws=X                   | a#c X Y                    | a throws=X; a#c exact throws=X; a#c exact throws=Y
            holds on the last day  | a#c until=2027-03-01         | a#c X                      | a#c until=2027-03-01
            renews beside expired  | a#c() until=2027-02-28       | a#c X                      | a#c() until=2027-02-28; a#c() exact throws=X
            marks both as flaky    |                              | a#c X passed               | a#c exact throws=X flaky
            makes a line flaky     | a#c throws=X -- why          | a#c Y passed               | a#c exact throws=Y flaky -- why
            flaky under a class    | a                            | a#c X passed               | a; a#c exact throws=X flaky
            own code               | b[self]                      | a[self] X; a#c[self] X; b[self] passed | a[self] exact throws=X; a#c[self] exact throws=X
            other environments     | a#c on=windows; a#gone on=mac; a#c passes | a#c passed    | a#c on=windows; a#gone on=mac; a#c passes
            sorts into the tail    | z#z; b#b; d#d                | a#a X; c#c X; e#e X        | z#z; a#a exact throws=X; b#b; c#c exact throws=X; d#d; e#e exact throws=X
            keeps a comment's line | # about z; z#z               | a#a X                      | # about z; z#z; ; a#a exact throws=X
            parts from a comment   | z#z; # end                   | a#a X                      | z#z; # end; ; a#a exact throws=X
            stays below a blank    | z#z; ; y#y                   | a#a X                      | z#z; ; a#a exact throws=X; y#y
            """)
    void records(String name, String before, String run, String after) {
        assertRewrites(RECORD, before, run, after);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            accepts nothing        | a#c throws=X message="a"     | a#c X:b; a#d X             | a#c throws=X message="a"
            upgrades nothing       | a#c[1] throws=X              | a#c[1] X:b                 | a#c[1] throws=X
            keeps an exemption     | a; a#c passes                | a#c X                      | a; a#c passes
            keeps a flaky part     | a#c message="a" flaky; a#c message="b" flaky | a#c X:b    | a#c message="a" flaky; a#c message="b" flaky
            makes nothing flaky    | a#c                          | a#c X passed               | a#c
            drops fixed and gone   | a#c; a#gone; whole#c[2]      | a#c passed                 |
            drops a fixed part     | a#c message="a"; a#c message="b" | a#c X:b                | a#c message="b"
            exempts from flaky     | a flaky; a#c                 | a#c passed                 | a flaky; a#c passes
            exempts from skip      | a skip; a#c -- why           | a#c[1] passed; a#c[2] passed | a skip; a#c passes
            exempts a method once  | a; a#c                       | a#c[1] passed; a#c[2] passed | a; a#c passes
            leaves it to an equal exemption | a flaky; a passes; a#c | a#c passed             | a flaky; a passes
            exempts for elsewhere  | a on=mac; a#c                | a#c passed                 | a on=mac; a#c passes
            exempts from a general line | a#c flaky; a#c on=linux | a#c passed                 | a#c flaky; a#c passes on=linux
            needs no exemption     | a on=mac; a#c on=linux       | a#c passed                 | a on=mac
            keeps a part for elsewhere | a#c message="a" on=linux; a#c message="b" on=jdk21 | a#c X:b | a#c message="a" on=linux; a#c message="b" on=jdk21
            leaves it to an exemption | a flaky; a#* passes; a#c  | a#c passed                 | a flaky; a#* passes
            exempts beside another's | a flaky; a#* passes on=linux; a#c | a#c passed          | a flaky; a#* passes on=linux; a#c passes
            needs none for its opposite | a on=h2; a#c on=!h2     | a#c passed                 | a on=h2
            leaves an equal line   | a#c flaky; a#c               | a#c passed                 | a#c flaky
            keeps an exemption for elsewhere | a on=jdk25; a#c passes on=linux | a#c passed    | a on=jdk25; a#c passes on=linux
            keeps the other of two | a#c message="a"; a#c message="b" flaky | a#c X:b          | a#c message="a"; a#c message="b" flaky
            waits for the body     | a#c at=f; a#c at=setUp.g     | a#c X@setUp.g              | a#c at=f; a#c at=setUp.g
            exempts                | a                            | a#c passed; a#d X          | a; a#c passes
            """)
    void prunes(String name, String before, String run, String after) {
        assertRewrites(PRUNE, before, run, after);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tags a new line        |                              | a#c X                      | a#c exact throws=X on=linux
            exempts for a removal  | a#c -- why                   | a#c passed                 | a#c -- why; a#c passes on=linux
            removes its own        | a#c on=linux,jdk21           | a#c passed                 |
            leaves a general line  | a#c throws=X; a#d throws=X   | a#c X:a; a#d Y             | a#c throws=X; a#d throws=X; a#d exact throws=Y on=linux
            outdoes as many tags   | a#c passes on=jdk21          | a#c X                      | a#c passes on=jdk21; a#c exact throws=X on=linux,jdk21
            outdoes a number       | a#c[1] throws=X              | a#c[1] Y                   | a#c[1] throws=X; a#c[1] exact throws=Y on=linux
            drops its lone exemption | a#c on=mac; a#c passes on=linux | a#c passed            | a#c on=mac
            keeps its exemption    | a; a#c passes on=linux       | a#c passed                 | a; a#c passes on=linux
            ends its exemption     | a#c; a#c passes on=linux     | a#c X                      | a#c
            keeps a general case   | whole#c[2]; a#gone           | whole#c[1] passed          | whole#c[2]
            """)
    void recordsForOneEnvironment(String name, String before, String run, String after) {
        assertRewrites(
                new Recording(Mode.RECORD, Addresses.LINUX, List.of("linux"), "", null, new Secrets("", "")),
                before,
                run,
                after);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a pass                 | a#c throws=X until=2099-01-01 -- why | a#c passed         | a#c throws=X flaky until=2099-01-01 -- why
            an unlisted failure    |                              | a#c X:a@f; a#d passed      | a#c exact throws=X message="a" at=f flaky
            the same failure       | a#c throws=X                 | a#c X:a@f                  | a#c throws=X
            other words            | a#c exact throws=X message="order ab7 of {date} failed" at=f | a#c X:order_cd9_of_2027-01-01_failed@f | a#c exact throws=X message="order * of {date} failed" at=f
            nothing in common      | a#c exact throws=X message="a b" | a#c X:c_d              | a#c exact throws=X message="a b"; a#c exact throws=X message="c d" flaky
            half in common         | a#c exact throws=X message="Connection refused" | a#c X:Connection_reset | a#c exact throws=X message="Connection refused"; a#c exact throws=X message="Connection reset" flaky
            a third with a word    | a#c exact throws=X message="a b"; a#c exact throws=X message="c d" flaky | a#c X:c_e | a#c exact throws=X message="a b"; a#c exact throws=X message="c *" flaky
            a third with nothing   | a#c exact throws=X message="a b"; a#c exact throws=X message="c d" flaky | a#c X:e_f | a#c exact throws=X message=any; a#c exact throws=X message="c d" flaky
            one more of two parts  | a#c exact throws=X message="id 1" | a#c X:id_1 X:id_2 | a#c exact throws=X message="id 1"; a#c exact throws=X message="id 2" flaky
            a counter              | a#c exact throws=X message="was: <990>" | a#c X:was:_<993> | a#c exact throws=X message="was: <{number}>"
            only the order         | a#c exact verbatim throws=X message="[a, b]" | a#c X:[b,_a] | a#c exact throws=X message="[a, b]"
            words of a verbatim line | a#c exact verbatim throws=X message="[b, a] at 1" | a#c X:[b,_a]_at_2 | a#c exact verbatim throws=X message="[b, a] at {number}"
            a cause appears        | a#c exact throws=X cause=none | a#c X^Y:a         | a#c exact throws=X cause=none; a#c exact throws=X cause=Y cause-message="a" flaky
            words of the cause     | a#c exact message="a" cause=Y cause-message="id 1" | a#c X:a^Y:id_2 | a#c exact message="a" cause=Y cause-message="id {number}"
            an older line          | a#c throws=X message="id 1"  | a#c X:id_2@f               | a#c throws=X message="id *"
            another place          | a#c exact throws=X at=f on=linux -- why | a#c X@g         | a#c exact throws=X at=f on=linux -- why; a#c exact throws=X at=g flaky on=linux -- why
            another type           | a#c throws=X                 | a#c Y                      | a#c throws=X; a#c exact throws=Y flaky
            another cause          | a#c exact throws=X cause=Y   | a#c X^Z:a                  | a#c exact throws=X cause=Y; a#c exact throws=X cause=Z cause-message="a" flaky
            a pass under a class   | a throws=X -- why            | a#c passed; a#d X          | a throws=X -- why; a#c throws=X flaky -- why
            keeps a class's tags   | a throws=X on=linux          | a#c passed                 | a throws=X on=linux; a#c throws=X flaky on=linux
            names a case anew      | a#c[~"case 2"] throws=X      | a#c[2] Y                   | a#c[~"case 2"] throws=X; a#c[~"case 2"] exact throws=Y flaky
            a line without a message | a#c throws=X               | a#c Y:a                    | a#c throws=X; a#c exact throws=Y message="a" flaky
            one of two failures    | a#c exact throws=X message="id 1" | a#c X:id_1 Y          | a#c exact throws=X message="id 1"; a#c exact throws=Y flaky
            one line of two covers | a#c throws=X; a#c throws=Y    | a#c X Y Z                  | a#c throws=X; a#c throws=Y; a#c exact throws=Z flaky
            the cause of its type  | a#c exact cause=Z cause-message="id 1" | a#c X^Y:other^Z:id_2 | a#c exact cause=Z cause-message="id {number}"
            a failure under a class | a throws=X                  | a#c Y                      | a throws=X; a#c exact throws=Y flaky; a#c throws=X
            an exemption           | a; a#c passes -- why         | a#c X                      | a; a#c exact throws=X flaky -- why
            removes nothing        | a#gone; deleted; a#d passes; a#c throws=X; a#c throws=Y | a#c X; a#d passed | a#gone; deleted; a#d passes; a#c throws=X; a#c throws=Y
            """)
    void settles(String name, String before, String run, String after) {
        assertRewrites(
                new Recording(Mode.SETTLE, Addresses.LINUX, List.of(), "", null, new Secrets("", "")),
                before,
                run,
                after);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a new way              | a#c exact throws=X cause=none flaky until=2099-01-01 -- why | a#c Y:b@f | a#c exact throws=Y message="b" at=f flaky until=2099-01-01 -- why
            gains its cause        | a#c exact throws=X message="a *" -- why | a#c X:a_b^Y:c@f | a#c exact throws=X message="a *" cause=Y cause-message="c" -- why
            keeps its any          | a#c exact throws=X message=any | a#c Y:a@f                | a#c exact throws=Y message=any at=f
            keeps a settled line   | a#c exact throws=X message="a *" cause=none | a#c X:a_b   | a#c exact throws=X message="a *"
            keeps a written text   | a#c throws=X message="a"     | a#c X:a_b@f                | a#c throws=X message="a" at=f
            keeps a line for anything | a#c -- why                | a#c X:a                    | a#c -- why
            a failure under a class | a throws=X                  | a#c Y                      | a throws=X; a#c exact throws=Y
            a fixed test           | a#c; a#gone                  | a#c passed                 |
            """)
    void updates(String name, String before, String run, String after) {
        assertRewrites(
                new Recording(Mode.UPDATE, Addresses.LINUX, List.of(), "", null, new Secrets("", "")),
                before,
                run,
                after);
    }

    @Test
    void saysWhatItDid() {
        Edits edits = Rewrite.of(
                Addresses.file("a#a -- why", " a#b", "a#c throws=X"),
                Stream.of("a#a passed", "a#b passed", "a#c Y passed", "a#d X", "a#e X", "a#f X")
                        .map(RewriteTest::seen)
                        .toList(),
                List.of(),
                RECORD,
                new Facts(),
                TODAY);
        assertThat(List.of(edits.linesAdded(), edits.linesChanged().size())).containsExactly(3, 1);
        assertThat(edits.linesChanged())
                .containsExactly(Map.entry("a#c throws=X", "a#c exact throws=Y message=none cause=none flaky"));
        assertThat(edits.linesRemoved()).containsExactly("a#a -- why", "a#b");
    }

    @Test
    void aTestThatRanTwiceHasBothResults() {
        Observation both = seen("a#c X").and(seen("a#c Y passed"));
        assertThat(both.passed()).isTrue();
        assertThat(both.byFailure())
                .containsExactly(seen("a#c X").failures(), seen("a#c Y").failures());
        assertThat(seen("a#c passed").and(seen("a#c"))).isEqualTo(seen("a#c passed"));
        Observation annotated = new Observation(address("a#c"), false, List.of(), true, false, VALUES);
        assertThat(Stream.of(
                                annotated.and(annotated),
                                annotated.and(seen("a#c")),
                                seen("a#c").and(annotated))
                        .map(Observation::annotated))
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void keepsEncodingAndLineEnds(Charset charset) {
        assertThat(record("\uFEFFa#a\r\na#b -- \u00e9\na#c".getBytes(charset), List.of(seen("a#\u00e9 X"))))
                .isEqualTo("\uFEFFa#a\r\na#b -- \u00e9\na#c\r\na#\u00e9 exact throws=X message=none cause=none\r\n"
                        .getBytes(charset));
        assertThat(record("a#a", "a#b X")).isEqualTo("a#a\na#b exact throws=X\n");
        assertThat(record("a#a", "a#a X")).isEqualTo("a#a");
    }

    @Test
    void keepsTheBytesOfACodePageAndAddsOnlyAscii() {
        assertThat(record(
                        "a#a throws=X -- \u00e9\u0081\n".getBytes(ISO_8859_1),
                        List.of(seen("a#\u00e9 X"), seen("a#a Y:\u00e9"))))
                .isEqualTo(
                        "a#a exact throws=Y message=\"\\u00e9\" cause=none -- \u00e9\u0081\na#\"\\u00e9\" exact throws=X message=none cause=none\n"
                                .getBytes(ISO_8859_1));
    }

    @Test
    void recordsAMessageOfNonBreakingSpacesAsNoneAndANameThatStartsLikeAnIndexByThatName() {
        TestAddress test = new TestAddress("a", "c", List.of(), false, List.of(new Case(-1, 2, "[2] [7]")), false);
        Signature part = Signature.of(Parts.of(new Error("\u00a0")).get(0), TestCode.NONE, new FailedStarts());

        byte[] file = record(
                new byte[0], List.of(new Observation(test, false, List.of(List.of(part)), false, false, VALUES)));

        assertThat(new String(file, UTF_8)).isEqualTo("a#c[~\"[1] [7]\"] exact throws=Error message=none cause=none\n");
        assertThat(new ParsedFile(file).whole().matching(test)).singleElement().matches(line -> line.covers(part));
    }

    @Test
    void neverWritesAFileThatCouldNotBeReadAgain() {
        assertThatThrownBy(() -> record(" ".repeat(ParsedFile.MAX_BYTES - 1), "a#a X"))
                .hasMessageContaining("16 MiB");
    }

    @Test
    void theFileIsTheSameInWhateverOrderForksRecord() {
        for (String start : List.of("", "# header\n", "# about z\nz#z\n", "z#z\na.B#cc\n")) {
            Set<String> results = new HashSet<>();
            for (int seed = 0; seed < 20; seed++) {
                List<String> order = new ArrayList<>(RewritePropertiesTest.TESTS);
                Collections.shuffle(order, new Random(seed));
                results.add(order.stream().reduce(start, (file, test) -> rewrite(RECORD, file, test + " X")));
            }
            assertThat(results)
                    .containsExactly(rewrite(
                            RECORD,
                            start,
                            RewritePropertiesTest.TESTS.stream()
                                    .map(test -> test + " X")
                                    .toArray(String[]::new)));
        }
    }

    @Test
    void repeatedLinesDoNotEndTheSortedTail() {
        assertThat(record("b#b\nb#b\n", "a#a X")).isEqualTo("a#a exact throws=X\nb#b\nb#b\n");
    }

    @Test
    void aNameNeedOnlyTellACaseFromThoseWithTheSameParentAndAnEmptyOneTellsNothing() {
        List<Observation> run = Stream.of(
                        List.of(new Case(-1, 1, "p"), new Case(-2, 1, "x")),
                        List.of(new Case(-1, 2, "q"), new Case(-2, 2, "x")),
                        List.of(new Case(-1, 3, "r"), new Case(-2, 1, "")))
                .map(cases -> new Observation(
                        new TestAddress("a", "c", List.of(), false, cases, false),
                        false,
                        seen("a X").byFailure(),
                        false,
                        false,
                        VALUES))
                .toList();
        assertThat(new String(record(new byte[0], run), UTF_8)
                        .replace(" exact throws=X message=none cause=none", "")
                        .lines())
                .containsExactly("a#c[~\"p\"][~\"x\"]", "a#c[~\"q\"][~\"x\"]", "a#c[~\"r\"][1]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain    | a#c[~"plain"] passes
            in/out   | a#c[~"in/out"] exact passes
            on TODAY | a#c[~"on {date}"] exact passes
            """)
    void anExemptionIsExactOnlyIfItsNameNeedsThat(String name, String line) {
        Case named = new Case(-1, 1, name.replace("TODAY", LocalDate.now(UTC).toString()));
        TestAddress test = new TestAddress("a", "c", List.of(), false, List.of(named), false);
        byte[] file =
                record("a\n".getBytes(UTF_8), List.of(new Observation(test, true, List.of(), false, false, VALUES)));
        assertThat(new String(file, UTF_8).lines()).containsExactly("a", line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a#c exact throws=X | X   | true
            a#c exact throws=Y | X   | false
            a#c throws=X       | X   | false
            a#c exact throws=X | X@f | false
            """)
    void aSetupThatFailsWithoutAPlaceSpeaksOnlyOfAnExactLineOfItsTypeWithoutOne(
            String line, String failure, boolean speaks) {
        Observation inSetup =
                new Observation(address("a#c"), false, List.of(List.of(part(failure))), false, true, VALUES);
        assertThat(inSetup.gotTo(Addresses.file(line).entries().findFirst().orElseThrow()))
                .isEqualTo(speaks);
    }

    @Test
    void saysWhichCommentsItRemovedWithoutTheBlankLines() {
        Edits edits = Rewrite.of(
                Addresses.file("a#b", "", "# about c", "a#c", "", "a#d"),
                List.of(seen("a#c passed")),
                List.of(),
                RECORD,
                new Facts(),
                TODAY);

        assertThat(edits.commentsRemoved()).containsExactly("# about c");
    }
}
