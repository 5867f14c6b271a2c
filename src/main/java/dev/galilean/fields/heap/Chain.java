package dev.galilean.fields.heap;

import java.util.List;

/**
 * The way from a root to an object.
 *
 * @param objects their places, from the root's to the object's
 * @param leftOut how many are missing from the middle of a very long chain
 * @param root the place of the root's record, of the class whose static field it is, or of an object that has no root
 */
record Chain(long root, List<Long> objects, long leftOut) {
    /** So many are kept at each end. */
    static final int END = 200;
}
