package dev.galilean.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ClassFileTest {
    static byte[] bytesOf(Class<?> type) throws IOException {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in.readAllBytes();
        }
    }

    /** An instruction of the wrong length would have the rest of its method read out of step. */
    @Test
    @Tag("slow")
    void everyMethodOfTheJdksBaseModuleIsReadToItsLastInstruction() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(URI.create("jrt:/java.base")))) {
            List<Path> classes =
                    files.filter(file -> file.toString().endsWith(".class")).toList();
            assertThat(classes).hasSizeGreaterThan(5000);
            for (Path each : classes) {
                for (MethodCode method :
                        ClassFile.parse(Files.readAllBytes(each)).orElseThrow().methods()) {
                    Instruction last = method.instructions().stream()
                            .reduce((earlier, later) -> later)
                            .orElse(null);
                    assertTrue(
                            last == null
                                    || last.isReturn()
                                    || List.of(167, 200, Instruction.THROW).contains(last.opcode()),
                            () -> each + " " + method.name());
                }
            }
        }
    }

    @Test
    void theVersionOfAFileDoesNotMatter() throws IOException {
        byte[] bytes = bytesOf(ClassFileTest.class);
        ByteBuffer.wrap(bytes).putInt(4, 0xFFFF_0400);
        assertThat(ClassFile.parse(bytes)).isPresent().isEqualTo(ClassFile.of(ClassFileTest.class));
    }

    @Test
    void aClassThatWasMadeAtRunTimeHasNoFile() {
        Runnable lambda = () -> {};
        assertThat(ClassFile.of(lambda.getClass())).isEmpty();
    }

    @SuppressWarnings("unused")
    private static final class Statements {
        private int field;

        void four(int[] numbers, List<Object> list) {
            int first = numbers[0];
            list.add(new StringBuilder(first).length());
            list.clear();
            field = first;
        }

        int chooses(int number) {
            number += 1000;
            return switch (number) {
                case 3 -> 30;
                case 4 -> 40;
                case 5 -> 50;
                default -> 0;
            };
        }
    }

    private static List<Instruction> instructionsOf(String method) {
        return ClassFile.of(Statements.class).orElseThrow().methods().stream()
                .filter(code -> code.name().equals(method))
                .findFirst()
                .orElseThrow()
                .instructions();
    }

    @Test
    void eachStatementAndTheReturnHaveOneLastInstruction() {
        assertThat(instructionsOf("four").stream().filter(Instruction::endsStatement))
                .map(Instruction::line)
                .hasSize(5)
                .doesNotHaveDuplicates();
    }

    @Test
    void aWideIncrementAndATableOfCasesAreOneInstructionEach() {
        // wide iinc, iload, tableswitch, three times bipush and goto, iconst, ireturn
        assertThat(instructionsOf("chooses"))
                .map(Instruction::opcode)
                .containsExactly(196, 27, 170, 16, 167, 16, 167, 16, 167, 3, 172);
    }
}
