package dev.galilean.internal.bytecode;

/**
 * The class, field or method that an instruction names.
 *
 * @param owner the class's name, as {@link Class#getName} has it
 * @param name empty for a class
 */
public record Reference(String owner, String name, String descriptor) {}
