package dev.galilean.expected.ledger;

import dev.galilean.expected.file.TestAddress;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A test or a container that is judged.
 *
 * @param self whether it is a class or a method whose tests are judged by themselves, so that only its own code counts
 * @param uniqueId writes its id out, which is slow
 * @param address works its address out, which many never need
 */
public record JudgedTest(Supplier<String> uniqueId, String displayName, boolean self, Supplier<TestAddress> address) {
    public static JudgedTest of(ExtensionContext context, boolean self) {
        return new JudgedTest(
                context::getUniqueId, context.getDisplayName(), self, () -> ContextAddresses.of(context, self));
    }
}
