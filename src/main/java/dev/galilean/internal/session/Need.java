package dev.galilean.internal.session;

import dev.galilean.internal.reflect.Feature;

/**
 * Something that has no effect unless a feature's extension is registered, and that cannot register it.
 *
 * @param subject names it in a message
 */
public record Need(Feature feature, String subject) {}
