package dev.galilean.isolation.polluters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whom {@code find} blames, and what it says of the state. */
@Tag(Fork.TAG)
@Tag(Fork.ONCE)
class BlameTest {
    @TempDir
    Path folder;

    private List<String> find(String source) throws IOException {
        return PlantedSuite.of(folder, source).searched(new Fork().lean().with("folder", folder), "find");
    }

    @Test
    void aClassesInnocentSetupIsNotBlamed() throws IOException {
        assertThat(find("""
        class Db { static final ByteArrayOutputStream TABLE = new ByteArrayOutputStream(); }
        @TestMethodOrder(MethodOrderer.MethodName.class) class ATest {
          @BeforeAll static void logging() { System.setProperty("unrelated.provider", "x"); }
          @Test void inserts() { Db.TABLE.write(1); }
          @Test void reads() {}
        }
        class BTest { @Test void isEmpty() { assertEquals(0, Db.TABLE.size()); } }"""))
                .hasSize(4)
                .contains("  ATest#inserts breaks BTest#isEmpty")
                .anyMatch(line -> line.contains("somewhere else"))
                .noneMatch(line -> line.contains("provider"));
    }

    @Test
    void aClassIsBlamedIfItBreaksTheVictimWithoutItsTests() throws IOException {
        assertThat(find("""
        class ATest { static { System.setProperty("region", "x"); } @Test void a() {} @Test void b() {} }
        class BTest { @Test void reads() { assertNull(System.getProperty("region")); } }""")).hasSize(3).contains("  ATest (outside its tests) breaks BTest#reads");
    }

    @Test
    void ofSeveralPollutersOneIsNamed() throws IOException {
        assertThat(find("""
        @TestMethodOrder(MethodOrderer.MethodName.class) class ATest {
          static List<Integer> journal;
          @BeforeAll static void open() { journal = new ArrayList<>(); }
          @Test void aWrites() { journal.add(1); }
          @Test void bWrites() { journal.add(2); }
          @Test void startsEmpty() { assertTrue(journal.isEmpty()); }
        }"""))
                .containsSequence(
                        "  ATest#bWrites breaks ATest#startsEmpty",
                        "      it filled static ATest.journal; to cure that, add @ResetFields(staticsOf = ATest.class)",
                        "      there are more tests that break it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Urls.session = "sid" | assertEquals(";sid=", Urls.session) | it replaced static Urls.session; to cure that, add @ResetFields(staticsOf = Urls.class)
        org.assertj.core.api.Assertions.setMaxElementsForPrinting(1) | assertEquals("[1, 2]", org.assertj.core.presentation.StandardRepresentation.STANDARD_REPRESENTATION.toStringOf(List.of(1, 2))) | it replaced static StandardRepresentation.maxElementsForPrinting; to cure that, add @ResetFields(staticsOf = StandardRepresentation.class)
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.SEVERE) | assertTrue(java.util.logging.Logger.getLogger("shop").isLoggable(java.util.logging.Level.WARNING)) | it replaced a logger's level in java.util.logging; to cure that, add @ResetGlobals
        System.setOut(null) | System.out.println("total") | it replaced System.out; to cure that, add @ResetGlobals
        org.mockito.Mockito.mockStatic(Urls.class) | assertEquals("shop", Urls.host()) | it left mockStatic(Urls.class) open; to cure that, close the mock
        System.setProperty("host", "x"); Urls.host(); System.clearProperty("host") | assertEquals("shop", Urls.host()) | it set the system property "host", which the static initializer of Urls has read
        """)
    void theStateIsNamed(String pollution, String check, String words) throws IOException {
        assertThat(find("""
        class Urls { static String session = ";sid="; static final String HOST = System.getProperty("host", "shop"); static String host() { return HOST; } }
        class ATest { @Test void changes() { %s; } }
        class BTest { @Test void reads() { %s; } }""".formatted(pollution, check)))
                .containsSequence("  ATest#changes breaks BTest#reads", "      " + words);
    }

    @Test
    void aPortOrAFileOfTheFirstRunLeavesTheQuestionOpen() throws IOException {
        assertThat(find("""
        import java.net.*; import java.nio.file.*;
        class Server {
          static final Path NOTE = Path.of(System.getProperty("folder"), "port.txt");
          static ServerSocket socket;
          static void start() throws IOException {
            socket = new ServerSocket(Files.exists(NOTE) ? Integer.parseInt(Files.readString(NOTE)) : 0, 1, InetAddress.getLoopbackAddress());
            Files.writeString(NOTE, "" + socket.getLocalPort());
          }
        }
        class ATest { @Test void starts() throws IOException { Server.start(); } }
        class BTest { @Test void binds() throws IOException { Server.start(); } }
        class CTest { @Test void creates() throws IOException { Files.createFile(Server.NOTE); } }"""))
                .containsSequence(
                        "  2 tests fail in a new JVM, where it cannot be told whether order matters",
                        "      BTest#binds (it cannot bind a port, which the first JVM may still hold)",
                        "      CTest#creates (its failure names " + folder.resolve("port.txt")
                                + ", which the run has left behind)");
    }
}
