package dev.galilean.expected.ledger;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.junit.Contexts;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Works out the {@link TestAddress} of an extension context. */
public final class ContextAddresses {
    private ContextAddresses() {}

    public static TestAddress of(ExtensionContext context, boolean self) {
        AddressBuilder address = new AddressBuilder();
        addPath(context, address);
        return address.build(self);
    }

    private static void addPath(ExtensionContext context, AddressBuilder address) {
        ExtensionContext parent = Contexts.parent(context);
        if (parent == null) {
            return;
        }
        addPath(parent, address);
        Method method = context.getTestMethod().orElse(null);
        if (method != null && parent.getTestMethod().isEmpty()) {
            address.addMethod(method, context::getUniqueId);
        } else {
            address.addJupiterNode(
                    context.getUniqueId(),
                    context.getDisplayName(),
                    context.getTestClass().orElse(null),
                    method);
        }
    }
}
