package dev.galilean.expected.file;

import static dev.galilean.expected.file.Addresses.file;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.galilean.internal.text.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GrammarTest {
    private static String meaning(Line entry) {
        return entry.selector() + " | " + entry.expects().thrown().types() + " " + entry.until()
                + (entry.flaky() ? " flaky" : "") + (entry.passes() ? " passes" : "") + " | " + entry.reason();
    }

    private static List<String> meanings(byte[] bytes) {
        return new ParsedFile(bytes).whole().entries().map(GrammarTest::meaning).toList();
    }

    /** Files written for a release must open in all later ones: add to the sample, and never change what is in it. */
    @Test
    void theSampleOfFormatOneKeepsItsMeaning() throws IOException {
        assertThat(meanings(ParsedFile.readBytes(GrammarTest.class.getResourceAsStream("format-1.txt"))))
                .containsExactly(
                        "com.acme.ParserTest#parsesBom | [] null | BOM is not stripped -- see #12",
                        "com.acme.ParserTest#rounds[3] | [java.lang.ArithmeticException] 2027-03-01 | ",
                        "com.acme.ParserTest$Dates#leap* | [] null flaky | ",
                        "com.acme.ParserTest#corpus[\"a b.json\"] | [] null | ",
                        "com.acme.legacy.* | [] null | ",
                        "com.acme.legacy.PortedTest#works | [] null passes | ",
                        "com.acme.ParserTest#reads(int,java.lang.String[]) | [java.io.IOException, AssertionError] null | ",
                        "\"com.acme.KotlinTest$nested class\"#\"reads a \\\"quoted\\\" *\\\\\\n\" | [] null | ",
                        "com.acme.TreeTest#walks[2][*][\"caf\u00e9\"] | [] null | d\u00e9j\u00e0 vu",
                        "com.acme.DialectTest[2]$Joins[\"H2\"]#outer[1] | [] null | ",
                        "com.acme.ServerTest[self] | [java.lang.NoSuchMethodError] null | ",
                        "com.acme.ParserTest#corpus[self] | [] null | ");
    }

    private static final String CLEAN =
            "# list\na.B#caf\u00e9 throws=x.Y,x.Z until=2027-03-01 flaky -- d\u00e9j\u00e0 vu\n\na.B#c(int,long)[2]\n";

    static Stream<byte[]> savedForms() {
        return Stream.concat(
                Stream.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"))
                        .map(("\uFEFF" + CLEAN)::getBytes),
                Stream.of(
                                CLEAN.replace("\n", "\r\n"),
                                CLEAN.replace("\n", "\r"),
                                CLEAN.strip(),
                                CLEAN + "\u001a",
                                CLEAN.replace("\n", " \t\n \u00a0"),
                                CLEAN.replace(" t", "\tt")
                                        .replace(" u", "\u00a0u")
                                        .replace(" --", "\u202f--"),
                                CLEAN.replace("\n\n", "\n\uFEFF"),
                                CLEAN.replace("throws", "THROWS")
                                        .replace("until", "Until")
                                        .replace("flaky", "FLAKY"),
                                CLEAN.replace("=", " = ")
                                        .replace(",", " , ")
                                        .replace("[2]", "[ 2 ]")
                                        .replace("(", "( ")
                                        .replace(")", " )"),
                                CLEAN.replace("caf\u00e9", "cafe\u0301"),
                                CLEAN.replace(" -- ", "--"))
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("savedForms")
    void aFileAsPeopleSaveItMeansTheSame(byte[] saved) {
        assertThat(meanings(saved))
                .containsExactly(
                        "a.B#caf\u00e9 | [x.Y, x.Z] 2027-03-01 flaky | d\u00e9j\u00e0 vu",
                        "a.B#c(int,long)[2] | [] null | ");
    }

    @Test
    void aCodePageIsFineInAReasonAndAmbiguousElsewhere() {
        Charset windows = Charset.forName("windows-1252");
        assertThat(meanings("# \u00e9\na.B#c[\"\\\"\"]\u00a0-- \u201cd\u00e9j\u00e0\u201d\n".getBytes(windows)))
                .containsExactly("a.B#c[\"\\\"\"] | [] null | \u201cd\u00e9j\u00e0\u201d");
        for (String line :
                List.of("a.B#caf\u00e9", "a.B#c[\"--\u00e9\"]", "a.B#c[\"\\\"--\u00a0\"]", "a.B#c[\"\u20ac\"]")) {
            assertThatThrownBy(() -> meanings(("\n" + line).getBytes(windows)))
                    .hasMessageContainingAll("line 2", "not UTF-8", "Save the file as UTF-8");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            <<<<<<< HEAD               ~ a merge-conflict marker
            =======                    ~ a merge-conflict marker
            a.B#c until=01/02/2027     ~ until=01/02/2027 is not an ISO date
            a.B#c until=2027-02-30     ~ not an ISO date
            a.B#c flakey               ~ unknown option "flakey". Did you mean "flaky"?
            a.B#c because it is broken ~ a reason follows two hyphens
            a.B#c \u2013 a dash        ~ expected an option or -- at column 7
            a.B #c                     ~ expected an option or --
            a.B#c flaky=false          ~ takes no value
            a.B#c throws               ~ needs a value
            a.B#c throws=              ~ lacks a type
            a.B#c throws=A, flaky      ~ lacks a type
            a.B#c flaky flaky          ~ given twice
            a.B#c passes flaky         ~ contradicts
            a.B#                       ~ expected a method name at column 5, but found the end of the line
            [1]                        ~ expected a class name
            a!B#c                      ~ expected a space at column 2
            a.B#c[0]                   ~ numbered from 1
            a.B#c[1234567890]          ~ there is no case
            a.B#c[x]                   ~ expected a number
            a.B#c[\u201cx\u201d]       ~ straight double quotes
            a.B#c[1                    ~ expected ]
            a.B#c["x]                  ~ a quote is not closed
            a.B#c["a\\b"]              ~ Write a backslash as two
            a.B#c["\\u12"]             ~ four hex digits
            a.B#c(int                  ~ expected a parameter type or )
            a.B#c[1][self]             ~ [self] follows a case
            a.*[1]#c                   ~ a class name with * has a case
            a.B[1][2]#c                ~ a class has two cases
            `a.B#c[~x]`                ~ expected a display name in straight double quotes
            a.B#c["\\*"]               ~ Write a backslash as two
            a.B#c message=gone         ~ expected a message in straight double quotes, none or any
            a.B#c message=""           ~ the message is empty
            a.B#c message="a*          ~ a quote is not closed
            a.B#c message=nonesuch     ~ expected a space
            a.B#c throws= message=any  ~ lacks a type
            a.B#c on=                  ~ on lacks a tag
            a.B#c on=a, flaky          ~ on lacks a tag
            a.B#c on=a,!A              ~ the tag a is given twice
            a.B#c skip flaky           ~ skip contradicts flaky
            a.B#c skip passes          ~ passes contradicts skip
            a.B#c skip throws=A        ~ skip contradicts throws
            a.B#c skip message=any     ~ skip contradicts message
            a.B[self] skip             ~ [self] cannot be skipped
            """)
    void aBadLineGivesItsNumberAndCause(String line, String cause) {
        assertThatThrownBy(() -> file("# fine", "a.B#ok", line))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageStartingWith("line 3: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aFileThatIsNoTextIsRefused() {
        assertThatThrownBy(() -> meanings(CLEAN.getBytes(UTF_16LE)))
                .hasMessageContaining("UTF-16 without a byte-order mark");
        assertThatThrownBy(() -> meanings(new byte[] {(byte) 0xFF, (byte) 0xFE, 'a'}))
                .hasMessageContaining("marked as UTF-16LE, but is not");
        assertThat(meanings(new byte[] {(byte) 0xFF, (byte) 0xFE})).isEmpty();
    }

    @Test
    void overSixteenMebibytesIsRefusedWithoutReadingOn() throws IOException {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                Arrays.fill(bytes, offset, offset + length, (byte) ' ');
                return length;
            }
        };
        byte[] tooMany = ParsedFile.readBytes(endless);
        assertThatThrownBy(() -> meanings(tooMany)).hasMessageContaining("over the limit of 16 MiB");
        assertThat(meanings(Arrays.copyOf(tooMany, 16 * 1024 * 1024))).isEmpty();
    }

    private static String anyText(Random random) {
        List<String> pieces = List.of(
                "a",
                "B",
                "7",
                " ",
                "\"",
                "\\",
                "#",
                "--",
                "*",
                "\n",
                "\r",
                "\t",
                "[",
                "]",
                "(",
                ")",
                ",",
                "=",
                "self",
                "\u00e9",
                "e\u0301",
                "\u65e5",
                "\ud83d\ude00",
                "\ud83d",
                "\u0000",
                "\u00a0",
                "\u2028",
                "\ufeff",
                "\u0080",
                "\\u0041",
                "<<<<<<<");
        return IntStream.rangeClosed(0, random.nextInt(5))
                .mapToObj(i -> pieces.get(random.nextInt(pieces.size())))
                .collect(joining());
    }

    @Test
    void whatIsWrittenReadsBackTheSame() {
        Random random = new Random(4);
        for (int i = 0; i < 3000; i++) {
            String outer = anyText(random);
            List<Case> cases = new ArrayList<>();
            for (int position : new int[] {outer.length(), -1, -2}) {
                cases.add(
                        random.nextBoolean()
                                ? new Case(position, 1 + random.nextInt(999_999_999), null)
                                : new Case(position, 0, anyText(random)));
            }
            Selector selector = new Selector(
                    Glob.literal(outer + "$" + anyText(random)),
                    random.nextBoolean()
                            ? Glob.literal(anyText(random))
                            : new Glob(List.of(anyText(random), anyText(random))),
                    random.nextBoolean() ? null : List.of("T" + anyText(random), "int[][]"),
                    cases.subList(random.nextInt(2), 1 + random.nextInt(3)),
                    false);
            boolean ascii = random.nextBoolean();
            String line = selector.format(ascii) + " flaky -- why";
            assertThat(new ParsedFile(line.getBytes(ascii ? US_ASCII : UTF_8)).entries())
                    .as(line)
                    .singleElement()
                    .satisfies(
                            entry -> assertThat(entry.selector()).isEqualTo(selector),
                            entry -> assertThat(entry.reason()).isEqualTo("why"));
        }
    }

    @Test
    void readsToTheVeryEdgesOfALine() {
        assertThat(meanings("a#\"b\\\"c\" -- \u00e9".getBytes(ISO_8859_1)))
                .containsExactly("a#\"b\\\"c\" | [] null | \u00e9");
        assertThatThrownBy(() -> file("a#\"\\u0041")).hasMessageContaining("a quote is not closed");
        assertThatThrownBy(() -> file("a#\"\\u004")).hasMessageContaining("four hex digits");
        assertThatThrownBy(() -> file("\0a")).hasMessageContaining("NUL");
        assertThat(meanings("a#b\u00a0".getBytes(ISO_8859_1))).containsExactly("a#b | [] null | ");
        assertThat(meanings("a#\"b\\\\\" -- \u00e9".getBytes(ISO_8859_1)))
                .containsExactly("a#\"b\\\\\" | [] null | \u00e9");
        assertThat(meanings("\u00ef\u00bb\u00bfa#b -- \u00e9".getBytes(ISO_8859_1)))
                .containsExactly("a#b | [] null | \u00e9");
    }

    @Test
    void theSampleOfFormatTwoKeepsItsMeaning() throws IOException {
        assertThat(new ParsedFile(ParsedFile.readBytes(GrammarTest.class.getResourceAsStream("format-2.txt")))
                        .whole()
                        .entries()
                        .map(entry -> meaning(entry) + " | "
                                + (entry.expects().thrown().message() == null
                                        ? ""
                                        : Quoting.message(
                                                entry.expects().thrown().message(), true))
                                + entry.on()
                                + (entry.skip() ? " skip" : "")))
                .containsExactly(
                        "com.acme.TaxTest#rate[~\"code=JPY, cents=5\"] | [AssertionFailedError] null |  | \"expected: <0> but was: <1>\"[]",
                        "com.acme.TaxTest[~\"a=b*\"]#rate | [] null |  | \"2 \\* 3 is * \"[]",
                        "com.acme.PortTest#binds | [java.net.BindException] null | NET-4 | \"port * is in use\"[windows]",
                        "com.acme.PortTest#floods | [] 2027-03-01 | hangs | [jdk21+, !linux] skip",
                        "com.acme.PortTest#closes | [Skip] null flaky | why | none[my-db]",
                        "com.acme.PortTest#opens | [] null passes |  | [mac]",
                        "com.acme.PortTest | [] null |  | any[]",
                        "\"features/cart.feature\"#\"Paying by card\"[~\"Examples\"][2] | [] null |  | []");
    }

    @Test
    void theSampleOfFormatThreeKeepsItsMeaning() throws IOException {
        assertThat(new ParsedFile(ParsedFile.readBytes(GrammarTest.class.getResourceAsStream("format-3.txt")))
                        .whole()
                        .entries()
                        .map(new LineText(true)::of))
                .containsExactly(
                        "com.acme.TaxTest#rounds exact throws=org.opentest4j.AssertionFailedError message=\"expected: <true> but was: <false>\" at=assertTrue:2",
                        "com.acme.PayTest#pays exact throws=com.acme.ApiException message=\"order {uuid} failed\" cause=java.net.ConnectException cause-message=\"refused\" at=setUp.connect -- PAY-3",
                        "com.acme.PayTest#reads[~\"data/new {date}\"] exact cause=A,B cause-message=none at=\"set up\".throw flaky -- why",
                        "com.acme.PayTest#reads[~\"{number}\"] exact passes on=exact,at,cause",
                        "com.acme.PayTest#waits cause-message=any until=2027-03-01");
    }

    @Test
    void theSampleOfFormatFourKeepsItsMeaning() throws IOException {
        assertThat(new ParsedFile(ParsedFile.readBytes(GrammarTest.class.getResourceAsStream("format-4.txt")))
                        .whole()
                        .entries()
                        .map(new LineText(true)::of))
                .containsExactly(
                        "com.acme.TaxTest#rounds exact throws=AssertionFailedError message=\"expected: <true> but was: <false>\" cause=none at=verify>assertTrue:2/3",
                        "com.acme.TaxTest#sorts exact verbatim throws=AssertionFailedError message=\"expected: [1, 2]\\n but was:  [2, 1]\" cause=none at=isEqualTo:1/1 -- TAX-9",
                        "com.acme.PayTest#prints exact throws=IllegalStateException message=\"row 0{cut:1200:9f3a1c2b}{uuid} end\" cause=IOException cause-message=\"a b\" at=setUp.connect:2/2>throw",
                        "com.acme.PayTest#reads[~\"long{cut:90:4ea9fb00}\"] exact verbatim message=\"a  b\" cause=none at=\"set up\".check:1/2>\"a b\" on=verbatim");
    }

    @Test
    void theSampleOfFormatFiveKeepsItsMeaning() throws IOException {
        assertThat(new ParsedFile(ParsedFile.readBytes(GrammarTest.class.getResourceAsStream("format-5.txt")))
                        .whole()
                        .entries()
                        .map(new LineText(true)::of))
                .containsExactly(
                        "com.acme.CartTest#sums exact throws=NoSuchElementException message=\"No value present\" cause=none at=total:1/1 from=Cart.total",
                        "com.acme.CartTest#fields exact throws=AssertionFailedError message=\"expected: not <null>\" cause=none at=assertNotNull:1/3 times=2 -- CART-4",
                        "com.acme.PayTest#expires[~\"2027-02-01, EUR\"] exact message=\"on {os.name} {java.vm.name}\" recorded=2027-01-02",
                        "com.acme.PayTest#due exact message=\"due 2027-02-01\" from=\"com.acme.tax.Rates$Of.due date\" times=1 recorded=2027-01-02 on=times,from",
                        "com.acme.PriceTest#lists exact message=\"Status expected:<200> but was:<500>\" server=IllegalStateException server-message=\"no rate for *\"",
                        "com.acme.PriceTest#misses exact message=\"Status expected:<200> but was:<404>\" server=none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a#b from=total           | from names no method
            a#b from=Cart.           | from names no method
            a#b times=0              | times needs a number from 1 on
            a#b times=two            | times needs a number from 1 on
            a#b times=1 skip         | skip contradicts times
            a#b from=A.b passes      | passes contradicts from
            a#b exact recorded=2.1.2027 | recorded=2.1.2027 is not an ISO date
            a#b recorded=2027-01-02  | recorded applies only to an exact line
            a#b at=                  | at names no call
            a#b at=f:0               | at names no call
            a#b at=f:                | at names no call
            a#b at=f:3/2             | at names no call
            a#b at=f:1/0             | at names no call
            a#b at=f>                | at names no call
            a#b at=f>g.h             | at names no call
            a#b verbatim             | verbatim applies to no text
            a#b cause=none,A         | cause=none contradicts
            a#b cause=none cause-message=any | cause=none contradicts
            a#b at=.f                | at names no call
            a#b at=a.b.f             | at names no call
            a#b at=f:12345678901     | at names no call
            a#b at=f:1234567890      | at names no call
            a#b flak                 | Did you mean "flaky"?
            a.T#m() flaky .x         | an option or --
            a#b at= until=2027-01-01 | at names no call
            a#b cause=               | cause lacks a type
            a#b cause-message=""     | Write cause-message=none
            a#b cause-mesage="a"     | Did you mean "cause-message"?
            a#b exact=true           | takes no value
            a#b passes at=f          | passes contradicts at
            a#b skip cause=A         | skip contradicts cause
            a.T.m()                  | Write it as a.T#m.
            a.T.m(int, String)[2] -- why | Write it as a.T#m(int, String)[2].
            a.T.Inner.m() flaky      | Write it as a.T$Inner#m.
            a.T.m:42                 | Write it as a.T#m.
            a.T::m                   | Write it as a.T#m.
            m(a.T)                   | Write it as a.T#m.
            T > m()                  | Write it as T#m, with the class's package in front.
            a.legacy flacky          | Did you mean "flaky"?
            """)
    void aMistakeGetsTheRightForm(String line, String remedy) {
        assertThatThrownBy(() -> file(line)).hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a#b -- BUG-1 until=2020-01-01 | until=2020-01-01 stands after --
            a#b -- on=windows only        | on=windows stands after --
            a#b -- BUG-1 throws=a.X       | throws=a.X stands after --
            a#b -- BUG-1 flaky            |
            a#b -- the cause=unknown, at=5 |
            a#b until=2099-01-01 -- was until=2020-01-01 |
            a#b exact throws=X -- was throws=Y |
            a#b on=linux,mac              | on=linux,mac never holds
            a#b on=x86_64,aarch64         | never holds
            a#b on=jdk17,jdk21            | never holds
            a#b on=jdk17,jdk21+           | never holds
            a#b on=jdk21,!jdk21+          | never holds
            a#b on=jdk11                  | never holds
            a#b on=jdk21+,!jdk25+,!jdk22,linux,!mac,h2,pg -- is flaky |
            a#b on=jdk11+ -- wait until the version=2 is out |
            """)
    void aLineThatHardlyMeansWhatItSaysIsDoubted(String line, String doubt) {
        assertThat(file(line).mistaken().stream()
                        .map(entry -> Mistakes.mistakeIn(entry).orElseThrow()))
                .hasSize(doubt == null ? 0 : 1)
                .allMatch(each -> each.contains(doubt));
    }

    @Test
    void aLineOfTooManyItemsIsRefused() {
        assertThat(file("a#b" + "[1]".repeat(9_000)).entries()).hasSize(1);
        for (String line : List.of(
                "a#b" + "[1]".repeat(10_000), "a" + "*".repeat(10_000), "a message=\"" + "*".repeat(10_000) + '"')) {
            assertThatThrownBy(() -> file(line)).hasMessageContaining("more than 10,000");
        }
    }

    @Test
    void theLimitOfALineIsExactAndCountsTags() {
        assertThat(file("a#b" + "[1]".repeat(9_998)).entries()).hasSize(1);
        assertThatThrownBy(() -> file("a#b" + "[1]".repeat(9_998) + " on=x")).hasMessageContaining("more than 10,000");
    }

    @Test
    void validUtf8IsNeverMisread() {
        Random random = new Random(39);
        for (int i = 0; i < 20_000; i++) {
            // A letter or two among ASCII is what a guess from the frequency of bytes gets wrong.
            int[] range = List.of(
                            new int[] {0xA1, 0x180},
                            new int[] {0x400, 0x450},
                            new int[] {0x4E00, 0xA000},
                            new int[] {0xE000, 0x20000},
                            new int[] {1, 0x80})
                    .get(i % 5);
            String text = "a#b -- "
                    + random.ints(1 + random.nextInt(i % 2 == 0 ? 2 : 40), range[0], range[1])
                            .mapToObj(Character::toString)
                            .collect(joining());
            assertThat(SavedText.decode(text.getBytes(UTF_8)).lines().stream()
                            .map(line -> line.text() + line.end())
                            .collect(joining()))
                    .isEqualTo(text);
        }
    }

    @Test
    void aLineWithNoAsciiInItIsUtf8Too() {
        assertThat(meanings("\u65e5\u672c".getBytes(UTF_8))).containsExactly("\u65e5\u672c | [] null | ");
    }

    @Test
    void aPlaceMayHaveNineDigits() {
        assertThat(file("a#b at=f:123456789").entries())
                .extracting(line -> line.expects().at().call().ordinal())
                .containsExactly(123456789);
    }

    @Test
    void anOptionIsSeenAtTheEndOfALongReason() {
        assertThat(file("a#b -- waits for the new parser until=2020-01-01").mistaken())
                .hasSize(1);
    }
}
