package dev.galilean.internal.bytecode;

import java.util.Objects;

/**
 * The class, field or method that an instruction names.
 *
 * @param owner the class's name, as {@link Class#getName} has it
 * @param name empty for a class
 */
public record Reference(String owner, String name, String descriptor) {
    // The generated methods link some fifty classes on first use.
    @Override
    public boolean equals(Object other) {
        return other instanceof Reference that
                && owner.equals(that.owner)
                && name.equals(that.name)
                && descriptor.equals(that.descriptor);
    }

    @Override
    public int hashCode() {
        return Objects.hash(owner, name, descriptor);
    }
}
