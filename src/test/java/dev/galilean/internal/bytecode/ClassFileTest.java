package dev.galilean.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassFileTest {
    static byte[] bytesOf(Class<?> type) throws IOException {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in.readAllBytes();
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
}
